fn main() {
    lrgen::build("../ours/grammars");
}
