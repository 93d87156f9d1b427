# Completion for bash and zsh: source this file. The program supplies its own commands and flags.
eval "$("$(dirname "${BASH_SOURCE[0]:-$0}")/../bin/nearzone" completion)"
