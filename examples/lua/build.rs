fn main() {
    lrgen::build("src/lua.cfg");
}
