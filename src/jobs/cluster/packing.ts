// An errand and its reply travel as they would between threads. JSON would lose maps, bytes and infinities.
import { deserialize, serialize } from "node:v8";

export function pack(value: unknown): string {
  return serialize(value).toString("base64");
}

export function unpack<Value>(text: string): Value {
  return deserialize(Buffer.from(text, "base64")) as Value;
}
