# Completion for splp. The options and their values come from `splp --help`.
_splp() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help choices
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    help=$("$1" --help 2>/dev/null)
    if [[ $before == --* && $help =~ "$before "([a-z0-9-]+(\|[a-z0-9-]+)+) ]]; then
        choices=${BASH_REMATCH[1]//|/ }
    elif [[ $word == -* ]]; then
        choices=$(sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p' <<<"$help")
    else
        return
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _splp splp
