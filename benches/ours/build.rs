fn main() {
    lrgen::build("grammars");
}
