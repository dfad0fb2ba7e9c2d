fn main() {
    lrgen::build("src/indent.cfg");
}
