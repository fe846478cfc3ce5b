/**
 * Every name that the analysis of views gives a meaning to, beyond the platform's own. None is the only ground for a
 * report: each says what unseen code does with a value that is otherwise shown to be a view, or it silences a rule.
 * docs/conventions.md lists them.
 */
export const CONVENTIONS = {
  /** A WebAssembly memory, whose `.buffer` is meant whole. */
  memory: /^_*(mem|memory|heap|wasm_?memory)$/i,
  /** Emscripten's views of all of a module's memory. */
  heap: /^HEAP(U?(8|16|32|64)|F(32|64))$/,
  /** The object that holds a WebAssembly module's functions. */
  moduleExports: /^_*(exports|wasm|wasmExports|asm)$/,
  /** Emscripten's ways to call a module's function by its name, or to wrap one. */
  callsModule: /^(ccall|cwrap)$/,
  /** Gives an address back to a module's allocator. */
  frees: /^_*(\w+_)?(free|dealloc|deallocate)$|[a-z]Free$/,
  /** Takes an address from a module's stack. */
  pushesStack: /^_*stackAlloc$/,
  /** Gives back all such addresses. */
  popsStack: /^_*stackRestore$/,
  /** Says where the storage of one of a module's objects is. */
  givesAddress: /(^|_|[gG]et_?)(data|ptr|pointer|buffer)$/i,
  /** Ends one of a module's objects, and its storage. */
  disposes: /(^|_)(delete|free|destroy|dispose|release)(_|$)/i,
  /** A module's function that only looks something up or lets it go, and so does not grow the memory. */
  neverAllocates: /(^|_)(get([A-Z_]|$)|destroy$)/,
  /** Takes an address from a module's allocator. */
  allocates: /malloc$|^_*alloc(ate)?$/,
  /** Uses every byte of an `ArrayBuffer` that it is given. */
  consumes:
    /^(send\w*|post\w*|digest|sign|verify|(en|de)crypt|(import|unwrap)Key|derive(Bits|Key)|update|write\w*|end|append\w*|(en|de)code\w*|parse\w*|load\w*|Blob|File|Response|Request|fetch|instantiate|compile|resolve|enqueue|push|emit|put\w*|upload\w*|buffer(Sub)?Data|callback|cb)$/,
  /** Only looks at which object it is given. */
  inspects: /^(is[A-Z]\w*|has|get|add|delete|includes|indexOf|log|debug|expect|assert\w*|\w*[eE]qual\w*|toBe|ok|call)$/,
  /** Takes a list of buffers to transfer after its first argument. */
  transfers: /^(postMessage|structuredClone|transfer)$/,
  /** Fills a buffer that it is given. */
  fills: /^(read|recv|receive|fill)(Sync|Bytes|Block|Chunk|From|Fully|Exactly|Pixels)?$|Into$|^get(Byte|Float)\w+Data$/,
  /** Holds on to a chunk after it has returned. */
  keeps: /^(enqueue|push|unshift|write|emit)$/,
  /** A class whose `push` or `write` queues its chunk. Any other that is named is taken to copy it. */
  streams: /Readable|Writable|Stream|PassThrough|Transform|Duplex|Socket|Response|Request|Queue|Writer$|^(net|tls)\./,
  /** The methods of a Node stream that are given a `Buffer`. */
  streamHooks: /^_?(transform|write)$/,
  /** The event whose listener is given a `Buffer`. */
  dataEvent: /^data$/,
  /** A function that says by its name that its result is only lent. */
  lends: /[sS]hared|[pP]eek|[bB]orrow|[uU]nsafe|(^v|V)iew/,
  /** A member for the class's own use, which is judged by the callers in sight. */
  internal: /^_/,
  /** A function that says by its name that it changes its argument. */
  changesInPlace:
    /in_?place|mutat|^_*(swap|reverse|sort|shuffle|fill|wipe|clear|clean|zero|erase|mask|unmask|apply|write|set|put|update|inc|xor|patch|adjust|fix|flip|partition|(quick)?select)|Into$/i,
  /** A method without parameters that only reports on its object. */
  observes: /^(to[A-Z]\w*|valueOf|inspect|serialize)$/,
  /** A doc comment that says so. */
  documentsChange: /in[- ]place|mutat|modif|overwrit|destr[ou]|clobber|(is|are|be) (changed|altered|zeroed|wiped)/i,
  /** A doc comment that asks the caller for aligned bytes. */
  documentsAlignment: /\balign/i,
  /** A function, or an object of functions, that leaves its preconditions to its callers. */
  unchecked: /unsafe|unchecked/i,
  /** A parameter that is there to be written. */
  output: /^_*(out|output|dst|dest|destination|target|into|result|scratch|te?mp|state|ctx|context)(?![a-z])/,
} as const satisfies Record<string, RegExp>;

export const follows = (convention: keyof typeof CONVENTIONS, name: string | undefined): boolean =>
  name !== undefined && CONVENTIONS[convention].test(name);
