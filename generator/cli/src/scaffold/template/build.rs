fn main() {
    lrgen::build("src/grammar.cfg");
}
