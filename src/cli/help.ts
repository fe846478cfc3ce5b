export const HELP = `Finds and repairs bugs with Go-style slices, Buffers and typed arrays. Needs no config file.

Usage
  slicecheck check [paths] [options]   Report findings
  slicecheck fix [paths] [options]     Repair them in place, and list what is left

Paths are files, folders or quoted globs, and default to the current folder.
Skipped unless you name them: node_modules, what git ignores, and minified,
generated or binary files. An ESLint config is followed if there is one: its
ignores, the slicecheck rules that it switches off, and settings.slicecheck.

Options for check
  --format <name>            stylish (the default), json, sarif or github
  --strict                   Add the strict rules

Options for fix
  --dry-run                  Write nothing, and print a diff that git apply accepts
  --only <codemod>...        assign-append, clone-aliases, empty-initialisers,
                             fix-make, safe-buffers or all (the default)

Options for both
  --report <level>           certain, or possible (the default) for all findings
  --runtime-module <name>    A module that re-exports the runtime; repeatable
  --json-sink <call>         A call that serialises to JSON; repeatable
  --ignore-pattern <pattern> Skip it even if named; as in .gitignore; repeatable
  --no-config-lookup         Do not look for an ESLint config
  --jobs <count>             Processes to use (default: by the cores and the files)
  --max-time <seconds>       Give up on a file after this long (default: 120)
  --max-memory <megabytes>   Give up on a file that needs more heap (default: 2000)
  -h, --help                 Print this
  -v, --version              Print the version

Examples
  slicecheck check src
  slicecheck check "packages/*/src/**/*.ts" --strict
  slicecheck check --format sarif > slicecheck.sarif
  slicecheck fix src --dry-run
  slicecheck fix src --only assign-append empty-initialisers

Exit status
  0  no findings (for fix: none is left)
  1  findings
  2  could not run, or could not read, parse or write a file
`;
