//! Shows the tree of its argument, and says what each setting in it is.

use settings::nodes::{Expr, File};

lrgen_runtime::include_grammar!(mod settings);

fn main() {
    let src = std::env::args().nth(1).unwrap_or_default();
    let tree = settings::tree_file(&src);
    println!("{tree:?}");

    for setting in File::cast(tree.root()).into_iter().flat_map(File::settings) {
        let (Some(name), Some(value)) = (setting.name(), setting.value()) else { continue };
        match value {
            Expr::Sum(sum) => println!("{} is a sum at {:?}", name.text(), sum.node().span()),
            Expr::List(list) => println!("{} has {} items", name.text(), list.items().count()),
            Expr::Number(number) => println!("{} is {}", name.text(), number.node().text()),
        }
    }
}
