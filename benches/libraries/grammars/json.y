%start Value
%%
Value -> Value<'input>:
      'STRING' { Value::String($lexer.span_str($span)) }
    | 'NUMBER' { Value::Number($lexer.span_str($span)) }
    | 'null' { Value::Null }
    | 'true' { Value::Bool(true) }
    | 'false' { Value::Bool(false) }
    | '[' ']' { Value::Array(Vec::new()) }
    | '[' Items ']' { Value::Array($2) }
    | '{' '}' { Value::Object(Vec::new()) }
    | '{' Members '}' { Value::Object($2) }
    ;

Items -> Vec<Value<'input>>:
      Value { work::list_of($1) }
    | Items ',' Value { let mut items = $1; items.push($3); items }
    ;

Members -> Vec<(&'input str, Value<'input>)>:
      Member { work::list_of($1) }
    | Members ',' Member { let mut members = $1; members.push($3); members }
    ;

Member -> (&'input str, Value<'input>):
      'STRING' ':' Value { ($lexer.span_str($1.expect("recovery is off").span()), $3) }
    ;
%%
use work::json::Value;
