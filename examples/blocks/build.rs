fn main() {
    lrgen::build("src/blocks.cfg");
}
