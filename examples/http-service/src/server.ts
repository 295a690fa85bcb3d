import Fastify from "fastify";
import { DependsOn, PostConstruct, PreDestroy, provide, Singleton, Startup, type Container, type Value } from "heddle";
import type { Caller } from "./caller.js";
import { Notes } from "./notes.js";
import { SqliteStore } from "./store.js";

const schema = {
  params: { type: "object", properties: { user: { type: "string", minLength: 1 } } },
  body: { type: "object", required: ["text"], properties: { text: { type: "string" } } },
};

@Singleton
@Startup
// The store must be ready before the first request, and stay open until the last.
@DependsOn(SqliteStore)
export class Server {
  readonly #fastify = Fastify();

  constructor(
    container: Container,
    private readonly port: Value<number, "port"> = 3000,
  ) {
    this.#fastify.post<{ Params: Caller; Body: { text: string } }>("/:user/notes", { schema }, ({ params, body }) =>
      container.runInScope(() => container.get(Notes).add(body.text), [provide<Caller>({ user: params.user })]),
    );
  }

  @PostConstruct
  async listen(): Promise<void> {
    console.log(`listening on ${await this.#fastify.listen({ host: "127.0.0.1", port: this.port })}`);
  }

  @PreDestroy
  async stop(): Promise<void> {
    await this.#fastify.close();
    console.log("stopped");
  }
}
