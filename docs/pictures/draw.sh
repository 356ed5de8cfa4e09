#!/bin/sh
# draw.sh PROGRAM draws the manual's pictures again. "make gallery" runs it.
set -eu
kontur=$1
here=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$kontur" render tokamak --size 1100x560 -o "$here/tokamak.png"
"$kontur" render gyroid --size 960x540 -o "$here/gyroid.png"
"$kontur" section fuel-assembly --plane z=2 --window -1.9,-0.7,1.9,1.9 --size 960x540 -o "$here/section.png" >/dev/null
"$kontur" render tangle --size 960x540 -o "$scratch/lines.svg"
rsvg-convert --width 960 --background-color white -o "$here/lines.png" "$scratch/lines.svg"

# A sheet of the built-in scenes, five to a row.
count=0
for scene in $("$kontur" scenes | cut -d' ' -f1 | grep -vx tour); do
	"$kontur" render "$scene" --size 260x200 --axes=false --legend=false -o "$scratch/$scene.png"
	echo "<image x='$((count % 5 * 260))' y='$((count / 5 * 200))' width='260' height='200' href='$scene.png'/>"
	count=$((count + 1))
done >"$scratch/images"
{
	echo "<svg xmlns='http://www.w3.org/2000/svg' width='1300' height='$(((count + 4) / 5 * 200))'>"
	cat "$scratch/images"
	echo "</svg>"
} >"$scratch/gallery.svg"
rsvg-convert --background-color white -o "$here/gallery.png" "$scratch/gallery.svg"

# The window itself, on a screen of its own size.
# shellcheck disable=SC2016 # the inner shell expands these
xvfb-run -a -s "-screen 0 1280x720x24" sh -c '
	"$1" fuel-assembly --layout both &
	sleep 6
	ffmpeg -loglevel error -y -f x11grab -draw_mouse 0 -i "$DISPLAY" -frames:v 1 "$2"
	kill $! && wait' sh "$kontur" "$here/window.png"
