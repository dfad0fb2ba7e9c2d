//! `lrgen table`

use clap::{Args, ValueEnum};
use lrgen::lr::Algorithm;
use lrgen::spec::Spec;
use lrgen::spec::course::Form;
use lrgen_console::{Outcome, Stdout};
use lrgen_source::Diagnostic;

use super::study::{self, LookaheadArguments};
use crate::arguments::{DrawingArgument, SpecArguments};
use crate::budget::Budget;
use crate::course::slr;
use crate::draw::Graph;
use crate::show::json::Object;
use crate::show::notation::Notation;
use crate::show::page::Page;
use crate::show::{cells, ll_table, lr_table};
use crate::theory::classes::has_precedence;
use crate::theory::lookahead::Lookahead;
use crate::theory::{TooLarge, ll, lr};

/// Print the item sets and the table of an LL or LR construction
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen table sums.cfg --algo lalr -k 2 --show table")]
pub struct TableCommand {
    #[command(flatten)]
    spec: SpecArguments<TableFormat>,

    /// The construction; sll is strong LL [default: the spec's `option algorithm`, else ielr; with -k, lr]
    #[arg(long = "algo", value_name = "ALGORITHM", value_enum)]
    construction: Option<Construction>,

    #[command(flatten)]
    lookahead: LookaheadArguments,

    /// Print only this part of the text or Markdown
    #[arg(long, value_name = "PART", value_enum)]
    show: Option<Part>,

    #[command(flatten)]
    drawing: DrawingArgument,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum TableFormat {
    Text,
    Markdown,
    Json,
    Dot,
    Svg,
    Lr1,
    Slr1,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Construction {
    Ll1,
    Ll,
    Sll,
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Lr1,
    Lr,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    Items,
    Table,
}

enum Table {
    Ll(ll::Table),
    Lr(Box<lr::Table>),
}

impl TableCommand {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        if self.show.is_some()
            && !matches!(self.spec.format, TableFormat::Text | TableFormat::Markdown)
        {
            let error = Diagnostic::error("only text and Markdown have parts");
            return Err(error.help("leave out `--show`").into());
        }
        match self.spec.format {
            TableFormat::Lr1 => return self.write_course_file(Form::Counted, out),
            TableFormat::Slr1 => return self.write_course_file(Form::Sectioned, out),
            _ => self.refuse_fixed_lookahead()?,
        }
        let (mut pipeline, spec) = self.spec.read(None)?;
        let (budget, spec) = (self.lookahead.budget(), study::with_rules(&mut pipeline, spec));
        let built = spec.as_ref().and_then(|spec| {
            let table = study::accept(&mut pipeline, self.build(spec, &budget).map_err(too_large))?;
            if has_precedence(&spec.grammar) && !matches!(&table, Table::Lr(lr) if lr.k <= 1) {
                let message = "this table ignores precedence, which applies only to LR with k ≤ 1";
                pipeline.diagnostics.push(Diagnostic::warning(message));
            }
            Some((Notation::new(spec), table))
        });
        if self.spec.format == TableFormat::Json {
            return study::print_json(
                &pipeline,
                built,
                &cells::KEYS,
                |object, it| it.1.json(object, &it.0),
                out,
            );
        }
        let text = built.and_then(|(notation, table)| {
            let text = match self.spec.format {
                TableFormat::Dot => Ok(table.graph(&notation).dot()),
                TableFormat::Svg => table.graph(&notation).svg(self.drawing.max_nodes),
                _ => self.page(&notation, &table, &budget).map_err(too_large),
            };
            study::accept(&mut pipeline, text)
        });
        study::print(&pipeline, text, out)
    }

    fn write_course_file(&self, form: Form, out: &mut Stdout) -> Outcome {
        if self.lookahead.k() > 1 || self.construction.is_some_and(|it| it != Construction::Slr) {
            let error = Diagnostic::error("this format holds an SLR(1) table");
            return Err(error.help("leave out `--algo` and `-k`").into());
        }
        let (mut pipeline, spec) = self.spec.read(None)?;
        let text = spec.and_then(|spec| slr::file(spec, form, &mut pipeline));
        study::print(&pipeline, text, out)
    }

    fn refuse_fixed_lookahead(&self) -> Result<(), Diagnostic> {
        use Construction::{Ielr, Ll1, Lr0, Lr1};
        if self.lookahead.k() > 1 && matches!(self.construction, Some(Ll1 | Lr0 | Ielr | Lr1)) {
            let error = Diagnostic::error("this construction has a fixed lookahead");
            return Err(error.help("`-k` goes with `--algo` `ll`, `sll`, `slr`, `lalr` or `lr`"));
        }
        Ok(())
    }

    fn build(&self, spec: &Spec, budget: &Budget) -> Result<Table, TooLarge> {
        let sets = Lookahead::new(&spec.grammar, self.lookahead.k(), budget)?;
        let algorithm = match self.construction {
            Some(Construction::Ll) if sets.k > 1 => {
                return ll::Table::full(&sets, ll::Extent::Whole).map(Table::Ll);
            }
            Some(Construction::Ll1 | Construction::Ll | Construction::Sll) => {
                return ll::Table::strong(&sets).map(Table::Ll);
            }
            Some(Construction::Lr0) => Algorithm::Lr0,
            Some(Construction::Slr) => Algorithm::Slr,
            Some(Construction::Lalr) => Algorithm::Lalr,
            Some(Construction::Ielr) => Algorithm::Ielr,
            None if sets.k == 1 => spec.options.algorithm,
            Some(Construction::Lr1 | Construction::Lr) | None => Algorithm::Lr1,
        };
        let mut table = lr::Table::new(algorithm, &sets, &spec.options.limits)?;
        if self.show != Some(Part::Table) {
            table.annotate_items(&sets)?;
        }
        Ok(Table::Lr(Box::new(table)))
    }

    fn page(
        &self,
        notation: &Notation<'_>,
        table: &Table,
        budget: &Budget,
    ) -> Result<String, TooLarge> {
        let mut page = Page::new(self.spec.format == TableFormat::Markdown);
        match table {
            _ if self.show == Some(Part::Table) => {}
            Table::Ll(table) => ll_table::write_predictions(&mut page, notation, table),
            Table::Lr(table) => lr_table::write_items(&mut page, notation, table),
        }
        match table {
            _ if self.show == Some(Part::Items) => {}
            Table::Ll(table) => ll_table::write(&mut page, notation, table, budget)?,
            Table::Lr(table) => lr_table::write(&mut page, notation, table, budget)?,
        }
        Ok(page.finish())
    }
}

impl Table {
    fn json(&self, object: &mut Object<'_>, notation: &Notation<'_>) -> std::io::Result<()> {
        match self {
            Table::Ll(table) => ll_table::json(object, notation, table),
            Table::Lr(table) => lr_table::json(object, notation, table),
        }
    }

    fn graph(&self, notation: &Notation<'_>) -> Graph {
        match self {
            Table::Ll(table) => ll_table::graph(notation, table),
            Table::Lr(table) => lr_table::graph(notation, table),
        }
    }
}

fn too_large(cause: TooLarge) -> Diagnostic {
    cause.diagnostic("the table")
}
