/**
 * A fault in what the user wrote. `unsupported` input is well-formed but beyond the loaded
 * plugins. Readers add the position.
 */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly kind: "malformed" | "unsupported" = "malformed",
  ) {
    super(message);
  }
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}
