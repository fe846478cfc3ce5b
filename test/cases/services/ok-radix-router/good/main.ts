import { Mux, type Filter } from "./router.js";

const tag =
  (text: string): Filter =>
  (next) =>
  async (call) =>
    `${text}(${await next(call)})`;
const mux = new Mux().with(tag("log"));
mux.with(tag("a")).route("/users/:id/posts", async (call) => `posts of ${call.param("id")}`);
mux.with(tag("b")).route("/users/:id", async (call) => `user ${call.param("id")}`);
mux.route("/uploads", async () => "uploads");
console.log(await Promise.all(["/users/7/posts", "/users/8", "/uploads", "/users/9/x"].map((path) => mux.serve(path))));
