#!/usr/bin/env bash
# Prints the man page, made from the help of the program and of each of its commands.
#
#   tools/packaging/man-page.sh PROGRAM
set -euo pipefail
program=${1:?usage: man-page.sh PROGRAM}

# Help is a summary, a usage line, and groups under headings; each becomes its like in roff.
as_roff() {
  sed -e 's/\\/\\e/g; s/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/`/\\(ga/g' | awk '
    /^$/ { print (example ? ".fi\n.RE\n" : "") ".PP"; example = 0; next }
    /^Usage: / { print ".PP\n\\fB" substr($0, 8) "\\fR"; next }
    /^Examples?:$/ { print "\\fI" $0 "\\fR\n.RS\n.nf"; example = 1; next }
    /^[^ ].*:$/ { print "\\fI" $0 "\\fR"; next }
    !example && /^  [^ ]/ {
      line = substr($0, 3)
      gap = index(line "  ", "  ")
      print ".TP\n\\fB" substr(line, 1, gap - 1) "\\fR"
      $0 = substr(line, gap)
    }
    { sub(/^ +/, ""); if ($0 != "") print "\\&" $0 }
    END { if (example) print ".fi\n.RE" }'
}

overview=$("$program" --help)
cat <<END
.TH ESPALIER 1 "" "$("$program" --version)" "User Commands"
.nh
.ad l
.SH NAME
espalier \\- find the best sentence of a grammar in what a speech recogniser heard
.SH DESCRIPTION
END
as_roff <<<"$overview"
awk '/^[^ ]/ { inside = $0 == "Commands:" } inside && /^  [a-z]/ { print $1 }' <<<"$overview" |
  while read -r command; do
    echo ".SH ESPALIER ${command^^}"
    "$program" "$command" --help </dev/null | as_roff
  done
cat <<END
.SH EXIT STATUS
0 if every input was handled, whether or not it parsed.
1 if some input ended in an error or at a limit, or a test failed.
2 for bad usage, a bad grammar, table or model, or output that could not be written.
.SH SEE ALSO
The manual, in share/doc/espalier under the installation's prefix.
END
