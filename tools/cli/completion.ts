// yargs finds the words to offer, but its own scripts call a bare binary, which a local install lacks.

import type { Argv, CommandModule } from "yargs";
import { printFile } from "../terminal/output.js";

// Bash and zsh share this function. It never runs npx, which could start a download at a press of Tab.
const ASK = `# Prints the completions of a command line. The first argument names the shell.
_lezer_workbench_ask() {
  local shell=$1 binary=$2 folder=$PWD
  shift 2
  if [[ $binary == npx ]] || ! command -v "$binary" >/dev/null; then
    [[ $binary == npx ]] && shift
    binary=lezer-workbench
    while [[ $folder == */* && ! -x $folder/node_modules/.bin/$binary ]]; do folder=\${folder%/*}; done
    [[ -x $folder/node_modules/.bin/$binary ]] && binary=$folder/node_modules/.bin/$binary
  fi
  SHELL=$shell ZSH_NAME= "$binary" --get-yargs-completions lezer-workbench "$@" 2>/dev/null
}`;

const BASH = `###-begin-lezer-workbench-completions-###
${ASK}
_lezer_workbench() {
  local word
  COMPREPLY=()
  if [[ \${COMP_WORDS[0]} == npx && (\${COMP_WORDS[1]} != lezer-workbench || $COMP_CWORD -lt 2) ]]; then
    [[ -z \${_lezer_workbench_npx-} ]] || "$_lezer_workbench_npx" "$@"
    return
  fi
  for word in $(_lezer_workbench_ask bash "\${COMP_WORDS[@]:0:COMP_CWORD+1}"); do
    [[ $word == "\${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
  done
  return 0
}
# The function that completed npx until now keeps its other commands.
if [[ $(complete -p npx 2>/dev/null) =~ -F\\ ([^ ]+) && \${BASH_REMATCH[1]} != _lezer_workbench ]]; then
  _lezer_workbench_npx=\${BASH_REMATCH[1]}
fi
complete -o bashdefault -o default -F _lezer_workbench lezer-workbench npx
###-end-lezer-workbench-completions-###
`;

const ZSH = `#compdef lezer-workbench
###-begin-lezer-workbench-completions-###
${ASK}
_lezer_workbench() {
  if [[ \${words[1]} == npx && (\${words[2]} != lezer-workbench || $CURRENT -lt 3) ]]; then
    "\${_lezer_workbench_npx:-_default}" "$@"
    return
  fi
  local -a offers
  offers=(\${(f)"$(_lezer_workbench_ask zsh "\${(@)words[1,CURRENT]}")"})
  _describe values offers || _default
}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  _lezer_workbench "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
  # The function that completed npx until now keeps its other commands.
  [[ \${_comps[npx]-} == _lezer_workbench ]] || _lezer_workbench_npx=\${_comps[npx]-}
  compdef _lezer_workbench lezer-workbench npx
fi
###-end-lezer-workbench-completions-###
`;

/** Detects the shell as yargs does. Fish gets the script from yargs. */
export function completion(program: Argv): CommandModule {
  return {
    command: "completion",
    describe: "Print a completion script for bash or zsh",
    handler() {
      const { SHELL = "", ZSH_NAME = "" } = process.env;
      if (`${SHELL} ${ZSH_NAME}`.includes("zsh")) printFile(ZSH);
      else if (SHELL.includes("fish")) program.showCompletionScript();
      else printFile(BASH);
    },
  };
}
