import { expect, it } from "vitest";
import { parseAddress } from "../src/address.js";

it.each([
  ["REDISS://:pw@queue.example/3", { db: 3, port: 6379, tls: { servername: "queue.example" } }],
  ["rediss://me:pw@[::1]:7000", { host: "::1", port: 7000, username: "me", tls: {} }],
  ["redis://:100%@localhost", { password: "100%" }],
  ["redis://:a%2Fb%25@localhost", { password: "a/b%" }],
])("reads %s", (url, options) => expect(parseAddress({ url })).toMatchObject(options));

it.each([
  "redis://:s3cret@localhost?tls=1",
  "redis://:s3cret/x@localhost",
  "http://:s3cret@localhost",
])("refuses %s without repeating it", (url) =>
  expect(() => parseAddress({ url })).toThrow(/^the queue(?!.*s3cret)/),
);
