use crate::finishers::raw_string;

token RAW = r##"r#*""## then(raw_string);
token NAME = r"[a-z]+";
token COUNTED = r"[0-9]+:" then(super::counted);
token ENTER = "<" then(super::one) push(inner);
token LEAVE = ">" then(super::one) pop;
skip " ";
skip "rem" then(super::line);

mode inner: main {
    token INNER = r"[a-z]+";
}
