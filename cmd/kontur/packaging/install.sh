#!/bin/sh
# install.sh PROGRAM PREFIX lays kontur out under PREFIX.
# install.sh --remove PREFIX takes it away again.
set -eu
here=$(dirname "$0")
prefix=$2
share=$prefix/share

bash_completion=$share/bash-completion/completions/kontur
zsh_completion=$share/zsh/site-functions/_kontur
fish_completion=$share/fish/vendor_completions.d/kontur.fish
desktop_entry=$share/applications/kontur.desktop
icon=$share/icons/hicolor/scalable/apps/kontur.svg

if [ "$1" = --remove ]; then
	rm -f "$prefix/bin/kontur" "$bash_completion" "$zsh_completion" "$fish_completion" "$desktop_entry" "$icon" \
		"$share"/man/man1/kontur.1 "$share"/man/man1/kontur-*.1
	rm -rf "$share/doc/kontur"
	exit
fi

umask 022
for file in "$prefix/bin/kontur" "$bash_completion" "$zsh_completion" "$fish_completion" "$desktop_entry" "$icon" \
	"$share/man/man1/kontur.1" "$share/doc/kontur/docs/pictures/."; do
	mkdir -p "$(dirname "$file")"
done
install -m 755 "$1" "$prefix/bin/kontur"
"$1" completion bash >"$bash_completion"
"$1" completion zsh >"$zsh_completion"
"$1" completion fish >"$fish_completion"
"$1" man-pages "$share/man/man1"
install -m 644 "$here/kontur.desktop" "$desktop_entry"
install -m 644 "$here/kontur.svg" "$icon"
install -m 644 README.md LICENSE "$share/doc/kontur"
install -m 644 docs/*.md "$share/doc/kontur/docs"
install -m 644 docs/pictures/*.png "$share/doc/kontur/docs/pictures"
