# Bash completion for orbitlen. Commands, options and methods come from the command itself.
_orbitlen() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices
  case $previous in
    --file | --plugin | -o | --output) return ;; # file names, by the default completion
    --format) choices="table csv json markdown" ;;
    --unit) choices="au km" ;;
    --spacing) choices="arc curvature" ;;
    --figure) choices="orbits lengths signed-error absolute-error ranking" ;;
    --from | --to | --at) choices="now perihelion" ;;
    --input-format) choices=$("$program" length --help | sed -n 's/.*--input-format.*One of //p' | tr -d ,) ;;
    --method) choices=$("$program" methods --format csv 2>/dev/null | sed '1d; s/,.*//' | grep -x '[a-z0-9._-]*') ;;
    *)
      if [ "$COMP_CWORD" = 1 ]; then
        choices="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
      else
        choices=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z-]*\).*/\2/p')
      fi ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _orbitlen orbitlen
