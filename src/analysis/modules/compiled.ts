// Puts back what tsc, esbuild and Babel replace with calls of their helpers, so that a compiled file is judged as its
// source is. It works on oxc's bare tree, and each new node lies within the text of the call that it stands for.

interface Bare {
  type: string;
  start: number;
  end: number;
  [key: string]: unknown;
}

type Call = Bare & { callee: Bare; arguments: Bare[] };
type Undo = (call: Call, args: readonly Bare[]) => Bare | undefined;

const one = (node: Bare, key: string): Bare => node[key] as Bare;
const many = (node: Bare, key: string): Bare[] => node[key] as Bare[];
const isNode = (value: unknown): value is Bare => typeof value === "object" && value !== null && "type" in value;
const isCall = (node: Bare | undefined): node is Call => node?.type === "CallExpression";

const over = ({ start, end }: Pick<Bare, "start" | "end">, type: string, fields: object): Bare => ({
  type,
  start,
  end,
  ...fields,
});

const nameAt = (place: Bare, name: unknown, type = "Identifier"): Bare => over(place, type, { name });

const member = (object: Bare, property: Bare): Bare =>
  over({ start: object.start, end: property.end }, "MemberExpression", { object, property, computed: false });

const assignment = (place: Bare, left: Bare, right: Bare): Bare =>
  over(place, "AssignmentExpression", { operator: "=", left, right });

const field: Undo = (call, [object, key, value]) => {
  if (!object || typeof key?.["value"] !== "string") return undefined;
  return value ? assignment(call, member(object, nameAt(key, key["value"])), value) : nameAt(call, "undefined");
};

const privateMember = (object: Bare, key: Bare): Bare => member(object, nameAt(key, key["name"], "PrivateIdentifier"));

const privateGet: Undo = (call, [object, key, kind, method]) => {
  if (kind?.["value"] === "m") return method;
  const isField = object && key?.type === "Identifier" && !method;
  return isField ? { ...privateMember(object, key), start: call.start, end: call.end } : undefined;
};

const privateSet: Undo = (call, [object, key, value, , accessor]) =>
  value && key!.type === "Identifier" && !accessor ? assignment(call, privateMember(object!, key!), value) : undefined;

const same: Undo = (_, [value]) => value;

/** The value of `() => value` or of `function () { return value; }`. */
function resultOf(getter: Bare | undefined): Bare | undefined {
  const body = getter?.type.endsWith("FunctionExpression") ? one(getter, "body") : undefined;
  if (body?.type !== "BlockStatement") return body;
  const [statement, other] = many(body, "body");
  return statement?.type === "ReturnStatement" && !other ? (one(statement, "argument") ?? undefined) : undefined;
}

const propertiesOf = (node: Bare | undefined): Bare[] =>
  node?.type === "ObjectExpression" ? many(node, "properties").filter(({ type }) => type === "Property") : [];

const keyOf = (property: Bare): unknown => one(property, "key")["name"] ?? one(property, "key")["value"];

const exportsEach: Undo = (call, [target, getters]) => {
  const expressions = propertiesOf(getters).flatMap((property) => {
    const [key, value] = [one(property, "key"), resultOf(one(property, "value"))];
    const left = member(nameAt(key, target!["name"]), nameAt(key, keyOf(property)));
    return value ? assignment(property, left, value) : [];
  });
  return target?.type === "Identifier" && expressions.length > 0
    ? over(call, "SequenceExpression", { expressions })
    : undefined;
};

/** `require` gives all that a file puts in `module.exports`, so one more assignment adds another file's exports. */
const exportsAll: Undo = (call, args) => {
  const required = args.find(isCall);
  return required && assignment(call, member(nameAt(call.callee, "module"), nameAt(call.callee, "exports")), required);
};

const spread =
  (type: string, key: string, count = Infinity): Undo =>
  (call, args) => {
    const parts = args
      .slice(0, count)
      .flatMap((it) => (it.type === type ? many(it, key) : over(it, "SpreadElement", { argument: it })));
    return over(call, type, { [key]: parts });
  };

function withAwaits(node: Bare): Bare {
  if (node.type === "YieldExpression") node.type = "AwaitExpression";
  return node.type.includes("Function") ? node : replacingChildren(node, withAwaits);
}

function asAsync(generator: Bare | undefined): Bare | undefined {
  if (generator?.type !== "FunctionExpression" || !generator["generator"]) return undefined;
  return { ...generator, generator: false, async: true, body: withAwaits(one(generator, "body")) };
}

const HELPERS: Readonly<Record<string, Undo>> = {
  __publicField: field,
  _defineProperty: (call, args) => (args[0]?.type === "ThisExpression" ? field(call, args) : undefined),
  __classPrivateFieldGet: privateGet,
  __classPrivateFieldSet: privateSet,
  __privateGet: (call, args) => (args.length === 2 ? privateGet(call, args) : undefined),
  __privateSet: (call, args) => (args.length === 3 ? privateSet(call, args) : undefined),
  __privateAdd: (call, args) => privateSet(call, args) ?? nameAt(call, "undefined"),
  __privateMethod: (_, [, , method]) => method,
  __importDefault: same,
  __importStar: same,
  __toESM: same,
  __toCommonJS: same,
  _interopRequireDefault: same,
  _interopRequireWildcard: same,
  __export: exportsEach,
  __exportStar: exportsAll,
  __reExport: exportsAll,
  __assign: spread("ObjectExpression", "properties"),
  __spreadValues: spread("ObjectExpression", "properties"),
  __spreadProps: spread("ObjectExpression", "properties"),
  __spreadArray: spread("ArrayExpression", "elements", 2),
  _asyncToGenerator: (_, [generator]) => asAsync(generator),
  // What an `await` gives in such a state machine is not followed, and is no caller's argument.
  __generator: (call, [self, body]) => body && { ...call, arguments: [self, { ...body, params: [] }] },
};

const AWAITERS = ["__awaiter", "__async"];
const MENTION = new RegExp(`\\b(${[...Object.keys(HELPERS), ...AWAITERS].join("|")})\\b|defineProperty\\(\\s*exports`);

/** False where no helper's name is in the text, so that there is nothing to put back. */
export const mayBeCompiled = (path: string, text: string): boolean => /\.[cm]?jsx?$/.test(path) && MENTION.test(text);

/** The `name` of `name(…)`, `tslib.name(…)` and `(0, tslib.name)(…)`. */
function nameOfCallee({ callee }: Call): string {
  const target = callee.type === "SequenceExpression" ? many(callee, "expressions").at(-1)! : callee;
  const name = (target.type === "MemberExpression" ? one(target, "property") : target)["name"];
  return typeof name === "string" ? name : "";
}

function replacingChildren(node: Bare, replace: (child: Bare) => Bare): Bare {
  for (const key in node) {
    const value = node[key];
    if (Array.isArray(value)) node[key] = value.map((it: unknown) => (isNode(it) ? replace(it) : it));
    else if (isNode(value)) node[key] = replace(value);
  }
  return node;
}

/** A function that ends by returning `__awaiter(this, …, function* () {…})` is that generator, as an async one. */
function undoAwaiter(fn: Bare): Bare | undefined {
  const body = fn["body"];
  if (!isNode(body)) return undefined;
  const statements = body.type === "BlockStatement" ? many(body, "body") : [];
  const last = statements.at(-1);
  const call = last?.type === "ReturnStatement" ? (one(last, "argument") ?? undefined) : body;
  if (!isCall(call) || !AWAITERS.includes(nameOfCallee(call))) return undefined;
  const generator = call.arguments.at(-1);
  const takesOver = generator?.type === "FunctionExpression" && many(generator, "params").length > 0;
  const inner = takesOver && statements.length > 1 ? undefined : asAsync(generator);
  if (!inner) return undefined;
  const own = one(inner, "body");
  return {
    ...fn,
    async: true,
    expression: false,
    params: (takesOver ? inner : fn)["params"],
    body: statements.length > 1 ? { ...body, body: [...statements.slice(0, -1), ...many(own, "body")] } : own,
  };
}

/** `Object.defineProperty(exports, "name", { get() { return value; } })` */
function undoReexport(call: Call): Bare | undefined {
  const [target, key, descriptor] = call.arguments;
  const getter = propertiesOf(descriptor).find((it) => keyOf(it) === "get");
  const value = getter && resultOf(one(getter, "value"));
  return value && target!["name"] === "exports" ? field(call, [target!, key!, value]) : undefined;
}

/** Changes the tree in place. */
export function undoHelpers(program: object): void {
  const privateFields = new Set<unknown>();
  const setters: Call[] = [];
  const undo = (node: Bare): Bare => {
    replacingChildren(node, undo);
    if (/Function(Declaration|Expression)$/.test(node.type)) return undoAwaiter(node) ?? node;
    if (!isCall(node)) return node;
    const name = nameOfCallee(node);
    if (name.startsWith("__classPrivateField")) privateFields.add(node.arguments[1]?.["name"]);
    if (name === "set" && node.arguments[0]?.type === "ThisExpression") setters.push(node);
    if (name === "defineProperty") return undoReexport(node) ?? node;
    return (Object.hasOwn(HELPERS, name) && HELPERS[name]!(node, node.arguments)) || node;
  };
  undo(program as Bare);
  // tsc starts a private field with `map.set(this, value)`.
  for (const call of setters) {
    const [self, value] = call.arguments;
    const map = call.callee["object"];
    if (!value || !isNode(map) || map.type !== "Identifier" || !privateFields.has(map["name"])) continue;
    const left = member(self!, nameAt(self!, map["name"], "PrivateIdentifier"));
    Object.assign(call, assignment(call, left, value), { callee: undefined, arguments: undefined });
  }
}
