fn main() {
    lrgen::build("src/ml.cfg");
}
