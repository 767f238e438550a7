#!/usr/bin/env bash
# Builds Espalier, compiles the air-travel grammar, and corrects ten lattices from a recogniser.
# Then repairs a text as Whisper writes it, and refuses another.
# With $ESPALIER set, uses that program and builds nothing.
set -euo pipefail
[[ ${ESPALIER:-} != */* ]] || ESPALIER=$(realpath "$ESPALIER")
cd "$(dirname "$0")/.."

if [[ -z ${ESPALIER:-} ]]; then
  tools/build.sh program >&2
  ESPALIER=${ESPALIER_BUILD_DIR:-build}/bin/espalier
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

demo=grammars/demo
table=$scratch/travel.table
options=(--lm "$demo/bigram.arpa.gz" --lm-scale 8 --quiet)
slots=()
for name in Origin Destination Stopover Date DayPart Time Airline; do
  slots+=(--slot "$name")
done

echo "Compiling grammars/travel.cfg"
"$ESPALIER" compile grammars/travel.cfg -o "$table"

echo
echo "Each lattice is what PocketSphinx made of a noisy sentence. 'words' is the best path that the"
echo "grammar accepts; 'heard', where it differs, is the best path with no grammar; 'doubt' names"
echo "the words that lowered the reliability."
while read -r id said; do
  echo
  "$ESPALIER" parse "$table" "$demo/$id.slf.gz" "${options[@]}" "${slots[@]}"
  echo "  said     $said"
done <"$demo/said.txt"

echo
echo "With no grammar:"
"$ESPALIER" lattice "$demo"/*.slf.gz "${options[@]}" --trn | "$ESPALIER" score "$demo/said.txt" -
echo
echo "With the grammar (most of these sentences were chosen because it corrects them):"
"$ESPALIER" parse "$table" "$demo"/*.slf.gz "${options[@]}" --trn |
  "$ESPALIER" score "$demo/said.txt" -

"$ESPALIER" compile grammars/lights.gram -o "$scratch/lights.table"
repair() {
  echo "{\"text\": \" $1\"}" >"$scratch/whisper.json"
  "$ESPALIER" parse "$scratch/lights.table" "$scratch/whisper.json" --repair --meaning --quiet
}

echo
echo "Whisper gives written text and no lattice, so the grammar has to propose the words."
echo "Repairing a misheard command with grammars/lights.gram:"
repair "Dim the bad room lights to 50%."

echo
echo "A question can be two words away from a command. This one is rejected, so nothing should act"
echo "on its meaning, and 'doubt' says why:"
repair "Did you switch off the hall lamp?"
