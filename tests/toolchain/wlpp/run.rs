use lrgen_cs241::wlpp::MAX_NESTING;

use super::{folder, wain};

const LEVELS: [&str; 2] = ["-O0", "-O1"];

#[test]
fn the_examples_run() {
    let cases = [
        ("sort.wlp4 --array 3,-1,2", "", "-1\n2\n3\n", 5),
        ("sort.wlp4", "", "", 0),
        ("gcd.wlpp 12 -18", "", "", 6),
        ("primes.wlpp 10 20", "", "11\n13\n17\n19\n", 4),
        ("primes.wlpp 0 100000000", "", "", -1),
        ("caesar.wlp4 -3", "Abc, xyz", "Xyz, uvw", 8),
    ];
    let folder = folder("");
    for (arguments, input, output, result) in cases {
        for level in LEVELS {
            let run = folder.wlpp(&format!("run {arguments} {level}"), input);
            run.assert_says(0, &format!("wain returned {result}\n"));
            assert_eq!(run.stdout, output.as_bytes(), "{arguments} {level}");
        }
    }
}

#[test]
fn optimised_examples_run_a_third_of_the_instructions() {
    let folder = folder("");
    let text = "Sphinx of black quartz, judge my vow.";
    for arguments in ["gcd.wlpp 832040 514229", "primes.wlpp 990 1000", "caesar.wlp4 13"] {
        let [plain, optimised] = LEVELS.map(|level| {
            let run = folder.wlpp(&format!("run {arguments} {level} --stats"), text);
            let count = run.stderr.lines().find_map(|line| line.strip_prefix("instructions: "));
            count.unwrap().parse::<u64>().unwrap()
        });
        assert!(3 * optimised < plain, "{arguments}: {optimised} against {plain}");
    }
}

#[test]
fn each_output_leads_to_the_same_result() {
    let folder = folder("");
    for output in ["g.asm", "g.merl", "g.mips"] {
        folder.wlpp(&format!("build gcd.wlpp -o {output}"), "").assert_says(0, "");
        folder.mips(&format!("run {output} 12 18"), "").assert_says(0, "$03 = 0x00000006");
    }
    assert!(
        String::from_utf8(folder.wlpp("build gcd.wlpp --emit ir", "").stdout)
            .unwrap()
            .contains("wain")
    );
}

#[test]
fn a_fault_names_its_line() {
    let cases = [
        ("a = *p;", "p.wlp4:3: NULL dereferenced\n"),
        ("*(p + 3) = 1;", "p.wlp4:3: NULL dereferenced, at index 3"),
        ("a = a / b;", "p.wlp4:3: division by zero"),
        ("a = *(&a + 1000);", "lies outside memory"),
        ("p = new int[1]; delete [] p + 100000000;", "p.wlp4:3: the heap is corrupt"),
        ("p = new int[2]; delete [] p; delete [] p;", "p.wlp4:3: bad `delete`"),
        ("p = new int[2]; a = new int[2] - p; delete [] p; delete [] p;", "3: bad `delete`"),
        ("p = new int[9]; *p = 16; delete [] p + 1;", "p.wlp4:3: bad `delete`"),
        ("delete [] &a;", "bad `delete`"),
        ("a = a / b;", "no arguments were given, so `a` and `b` started as 0"),
        ("while (b == 0) { a = a + 1; }", "has not ended after 1000 instructions"),
    ];
    for (statements, message) in cases {
        let folder = folder(&wain(statements));
        for level in LEVELS {
            folder
                .wlpp(&format!("run p.wlp4 --max-steps 1000 {level}"), "")
                .assert_says(1, message);
        }
    }
}

#[test]
fn endless_recursion_is_a_stack_overflow() {
    let endless = "int f(int n) { if (n > 690000) { println(n); } else {} return n / (n / (n / f(n + 1))); }\n";
    let folder = folder(&(endless.to_owned() + &wain("a = f(a);")));
    folder.wlpp("run p.wlp4 -O0", "").assert_says(1, "stack overflow: ");
}

#[test]
fn wrong_usage_has_status_2() {
    let folder = folder("");
    let usages = [
        ("run sort.wlp4 1 2", "takes an array"),
        ("run gcd.wlpp --array 1", "takes two integers"),
        ("build gcd.wlpp -o gcd.wlpp", "would overwrite"),
        ("check absent", "cannot read"),
        ("scan --lang c", "wlp4"),
    ];
    for (usage, message) in usages {
        folder.wlpp(usage, "").assert_says(2, message);
    }
}

#[test]
fn nesting_has_a_stated_limit() {
    let parentheses = |depth| wain(&format!("a = {}b{};", "(".repeat(depth), ")".repeat(depth)));
    folder(&parentheses(MAX_NESTING - 2)).wlpp("run p.wlp4 1 2", "").assert_says(0, "returned 2");
    let message = format!("nested more than {MAX_NESTING} deep");
    folder(&parentheses(MAX_NESTING - 1)).wlpp("run p.wlp4", "").assert_says(1, &message);
}

#[test]
fn the_stack_does_not_grow_into_the_heap() {
    let deep = "int f(int n) { if (n > 0) { n = 1 - f(n - 1); } else {} return n; }\n";
    let folder = folder(&(deep.to_owned() + &wain("p = new int[a]; *p = f(b); a = *p;")));
    for level in LEVELS {
        let run = |depth| folder.wlpp(&format!("run p.wlp4 4120000 {depth} {level}"), "");
        run(100_000).assert_says(1, "p.wlp4:1: stack overflow");
        run(10_001).assert_says(0, "returned 1");
    }
    let session = folder.wlpp("debug p.wlp4 4120000 100000", "continue\nstep\n").to_string();
    assert_eq!(session.matches("stack overflow").count(), 2, "{session}");
}

#[test]
fn a_loop_made_from_recursion_has_a_line() {
    let folder =
        folder(&("\nint f(int n) { return n * f(n - 1); }".to_owned() + &wain("a = f(a);")));
    folder.wlpp("run p.wlp4 --max-steps 100", "").assert_says(1, "p.wlp4:2: ");
}

#[test]
fn the_runtime_library_links_in_any_position() {
    let fill = "p = new int[999]; while (b < 999) { *(p + b) = a; b = b + 1; }";
    let folder = folder(&wain(&format!("{fill} println(*p); delete [] p;")));
    folder.wlpp("build p.wlp4 -o p.merl", "").assert_says(0, "");
    folder.wlpp("runtime -o r.merl", "").assert_says(0, "");
    let data = format!(".export heap\nheap: {}", ".word 5\n".repeat(40));
    folder.mips("asm --merl -o d.merl", data).assert_says(0, "");
    folder.mips("link r.merl p.merl -o part.merl", "").assert_says(0, "");
    let orders = ["p.merl d.merl r.merl", "p.merl r.merl d.merl", "part.merl d.merl"];
    for order in orders {
        folder.mips(&format!("link {order} -o all.merl"), "").assert_says(0, "");
        assert_eq!(folder.mips("twoints all.merl", "7\n0\n").stdout, b"7\n", "{order}");
        let session = folder.mips("debug all.merl 7", "continue\nprint heap 40").to_string();
        assert!(session.contains("\n7\n") && session.matches("(5)").count() == 40, "{session}");
    }
}

#[test]
fn standard_input_is_wlp4_if_it_can_only_be_that() {
    let (folder, source) = (folder(""), wain("putchar(a);"));
    for command in ["check", "build"] {
        folder.wlpp(command, &source).assert_says(0, "");
        folder.wlpp(&format!("{command} --lang wlpp"), &source).assert_says(1, "read as WLPP");
    }
    assert!(folder.wlpp("check --typed", wain("")).stdout.starts_with(b"start BOF procedures"));
}
