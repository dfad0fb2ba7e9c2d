//! Seeded random attribute grammars. `build.rs` compiles a few, and so shares this file.
//!
//! Each alternative starts with a token of its own, so a sentence spells its tree in prefix order.

use fastrand::Rng;

pub struct Model {
    /// For each rule, how many attributes `i0`, `i1`, ... it inherits, and how many `s0`, ... it
    /// synthesises. The entry point is the first.
    pub rules: Vec<(usize, usize)>,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub head: usize,
    pub children: Vec<usize>,
    pub equations: Vec<Equation>,
    /// It must be even.
    pub required: Occurrence,
}

/// The head, which is 0, or a child, from 1; and the name of an attribute.
pub type Occurrence = (usize, String);

pub struct Equation {
    pub target: Occurrence,
    pub reads: Vec<Occurrence>,
    /// What the reads are mixed with. A copy has none.
    pub salt: Option<u64>,
    is_written: bool,
}

pub fn written((owner, name): &Occurrence) -> String {
    if *owner == 0 {
        format!("self.{name}")
    } else {
        format!("c{owner}.{name}")
    }
}

impl Model {
    pub fn new(seed: u64) -> Model {
        let rng = &mut Rng::with_seed(seed);
        let mut rules = vec![(1, 1)];
        rules.extend((0..rng.usize(1..4)).map(|_| (rng.usize(0..4), rng.usize(1..4))));
        let mut model = Model { rules, alternatives: Vec::new() };
        let count = model.rules.len();
        for head in 0..count {
            // The first alternative makes every rule reachable, and every recursion end.
            model.add(head, (head + 1..count).take(1).collect(), rng);
            for _ in 0..rng.usize(0..3) {
                let children = (0..rng.usize(0..3)).map(|_| rng.usize(1..count)).collect();
                model.add(head, children, rng);
            }
        }
        model
    }

    /// What an alternative gets, and what it must define.
    fn occurrences(&self, head: usize, children: &[usize]) -> [Vec<Occurrence>; 2] {
        let mut sides = [Vec::new(), Vec::new()];
        for (owner, &rule) in [head].iter().chain(children).enumerate() {
            let (inherited, synthesised) = self.rules[rule];
            sides[usize::from(owner > 0)].extend((0..inherited).map(|n| (owner, format!("i{n}"))));
            sides[usize::from(owner == 0)]
                .extend((0..synthesised).map(|n| (owner, format!("s{n}"))));
        }
        sides
    }

    fn add(&mut self, head: usize, children: Vec<usize>, rng: &mut Rng) {
        let [mut readable, mut targets] = self.occurrences(head, &children);
        let given = readable.clone();
        rng.shuffle(&mut targets);
        let mut equations = Vec::new();
        for target in targets {
            let namesakes: Vec<_> =
                given.iter().filter(|other| other.1 == target.1).cloned().collect();
            let is_written = namesakes.len() != 1 || rng.u8(..4) > 0;
            let count = [0, 1, 1, 2][rng.usize(..4)];
            let picks = (0..count).filter_map(|_| rng.choice(&readable).cloned()).collect();
            let mut reads: Vec<Occurrence> = if is_written { picks } else { namesakes };
            reads.dedup();
            let salt = (is_written && (reads.len() != 1 || rng.bool())).then(|| rng.u64(..1000));
            readable.push(target.clone());
            equations.push(Equation { target, reads, salt, is_written });
        }
        rng.shuffle(&mut equations);
        let required = readable[rng.usize(..readable.len())].clone();
        self.alternatives.push(Alternative { head, children, equations, required });
    }

    pub fn spec(&self) -> String {
        let mut text = "use crate::attributes::on_demand::mix;\nskip \" \";\n".to_owned();
        for (rule, &(inherited, synthesised)) in self.rules.iter().enumerate() {
            text.extend((0..inherited).map(|n| format!("inherited i{n}: u64 for r{rule};\n")));
            text.extend((0..synthesised).map(|n| format!("synthesised s{n}: u64 for r{rule};\n")));
            text += &format!("{}r{rule} =\n", if rule == 0 { "pub " } else { "" });
            for (index, alternative) in self.alternatives.iter().enumerate() {
                if alternative.head == rule {
                    text += &alternative.text(index);
                }
            }
            text += ";\n";
        }
        text
    }
}

impl Alternative {
    fn text(&self, index: usize) -> String {
        let mut text = format!("| \"{index}\"");
        text.extend(
            self.children.iter().zip(1..).map(|(rule, owner)| format!(" c{owner}:r{rule}")),
        );
        text +=
            &format!(" where {{ require {} & 1 == 0 else \"{index}\";", written(&self.required));
        for Equation { target, reads, salt, .. } in
            self.equations.iter().filter(|one| one.is_written)
        {
            let value = match salt {
                // Half of the reads borrow.
                Some(salt) => {
                    let ending = if salt % 2 == 0 { "" } else { ".to_owned()" };
                    let reads: Vec<_> = reads.iter().map(|read| written(read) + ending).collect();
                    format!("mix({salt}, &[{}])", reads.join(", "))
                }
                None => written(&reads[0]),
            };
            text += &format!(" {} = {value};", written(target));
        }
        text + " }\n"
    }
}
