# Turns what `grammar transform` prints for a Bison file without precedence into a LALRPOP grammar.
function symbol(word) {
  if (word == "%empty") return ""
  return word in is_token || word ~ /^['"]/ ? "\"t" (word in number ? number[word] : number[word] = ++tokens) "\"" : "R" word
}
BEGIN { print "#[LALR]\ngrammar;" }
$1 == "%token" { for (i = 2; i <= NF; i++) is_token[$i] }
$1 == "%start" { print "pub Start: () = R" $2 " => ();" }
/^[A-Za-z_]/ { print "R" $1 ": () = {" }
$1 == ":" || $1 == "|" { for (i = 2; i <= NF; i++) printf "%s ", symbol($i); print "=> ()," }
$1 == ";" { print "};" }
