/**
 * Every naming convention that the interpreter relies on. A name says what unseen code does with a slice, or what a
 * piece of code is meant for. It is never the only ground for a report: the harm still has to be seen.
 */
export const CONVENTIONS = {
  /** A dotted callee that writes its arguments as JSON. */
  sendsJson: /\.(jsonp?|JSON)$|^(json|typedjson)$|(^|\.)_?([rR]es|[rR]esp|[rR]esponse|[rR]eply|rep)(\.\w+)*\.send$/,
  /** A dotted callee that writes its second argument as JSON. */
  postsJson: /(^|\.)axios(\.\w+)*\.(post|put|patch)$/,
  /** A field whose value Koa sends as JSON. */
  responseBody: /^(ctx|context)(\.response)?\.body$/,
  /** The instance that a Fastify plugin is given, in a file that need not import Fastify. */
  fastify: /^fastify\./,
  /** Unseen code that keeps a callback for later. Any other is taken to call it at once. */
  callsLater:
    /^(on\w*|once|add\w*|set\w+|subscribe|listen|get|post|put|patch|delete|all|use|route|handle\w*|register\w*|create\w+|use[A-Z]\w*|define\w*|request\w+|queueMicrotask|nextTick|debounce|throttle)$/,
  /** Unseen code that calls a callback once, after its caller has returned. */
  defers: /^(set(Timeout|Immediate)|queueMicrotask|nextTick)$/,
  /** Unseen code that calls a callback again and again. */
  callsForEach: /each|walk|visit|traverse|times/i,
  /** A method of an emitter that registers a listener. */
  listens: /^(on|once|addListener)$/,
  /** A function that tells listeners, or a listener's method. Either may lead to an unsubscription. */
  notifies: /^(emit|publish|dispatch|notify|broadcast|fire|trigger|on[A-Z]|handler$|listener$|callback$|cb$|fn$)/,
  /** A function that a listener may call to leave. */
  unsubscribes:
    /^(off$|unsub|(un|de)register|unlisten|unwatch|unobserve|detach|remove\w*(Listener|Observer|Subscriber|Handler|Watcher))/,
  /** Unseen code that fills the slice that it is given. */
  fills: /^(read|recv|receive|fill)(Sync|Into|Bytes|Block|Chunk|From|Fully)?$|Into$/,
  /** A type whose `write` holds on to a chunk until it has been flushed. */
  writable:
    /(^|\.)(Writable|(create)?WriteStream|Socket|PassThrough|Duplex|ServerResponse)$|^(net|tls)\.(connect|createConnection)$/,
  /** Such a `write`, on a value with no type. */
  socketWrite: /socket\.write$/i,
  /** Unseen code that holds on to its arguments. */
  enqueues: /^enqueue$/,
  /** A method of a stream whose callback takes a chunk to hold on to. */
  transforms: /^_?(transform|flush)$/,
  /** A type whose `push` holds on to its argument. */
  queue: /Readable|PassThrough|Transform|Duplex|Queue/,
  /** A function or a class that is there to make an independent copy. */
  copying: /clone|copy|snapshot|duplicate/i,
  /** A function that says that it changes its argument. */
  inPlace: /in_?place|mutat|^(shuffle|heapify|partition|normali[sz]e|canonicali[sz]e)/i,
  /** A length that counts zeros which are meant. */
  padding: /^(pad|first|lead|indent|blank|gap|skip|offset|delay|zeros)/i,
  /** A file of tests or of their doubles, which is no part of the program. */
  testFile: /\.(test|spec|mock|stories)\.\w+$|(^|[\\/])(__tests__|__mocks__|tests?)[\\/]/,
} as const;

export const follows = (convention: keyof typeof CONVENTIONS, name: string | undefined): boolean =>
  name !== undefined && CONVENTIONS[convention].test(name);
