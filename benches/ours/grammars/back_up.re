// In a run of `a`, each token is known only after a look at the whole rest of the run.

token SHORT = "a";
token LONG = r"a+b";
