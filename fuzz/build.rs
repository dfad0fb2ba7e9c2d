fn main() {
    #[cfg(feature = "tools")]
    lrgen::build("targets/recovery/mixed.cfg");
}
