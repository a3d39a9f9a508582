/** An S-expression. Soak problems are small, so these functions may recurse. */
export type Expression = string | readonly Expression[];

export function show(expression: Expression): string {
  return typeof expression === "string" ? expression : `(${expression.map(show).join(" ")})`;
}

export function showScript(commands: readonly Expression[]): string {
  return `${commands.map(show).join("\n")}\n`;
}

export function parseScript(text: string): Expression[] {
  const stack: Expression[][] = [[]];
  for (const [token] of text.matchAll(/;.*|\|[^|]*\||"[^"]*"|[()]|[^\s()]+/g)) {
    if (token === "(") stack.push([]);
    else if (!token.startsWith(";")) {
      const item = token === ")" ? (stack.pop() as Expression) : token;
      stack[stack.length - 1].push(item);
    }
  }
  return stack[0];
}

export function isCommand(expression: Expression, name: string): boolean {
  return typeof expression !== "string" && expression[0] === name;
}
