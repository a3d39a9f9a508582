import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each layer, and the layers that its source may import. */
const layers = {
  kernel: [],
  ground: ["kernel"],
  reader: ["kernel"],
  plugin: ["kernel", "ground", "reader", "plugin"],
  checker: ["kernel", "reader"],
  solver: ["kernel", "ground", "plugin"],
  testkit: ["kernel", "ground", "reader", "plugin", "checker", "solver"],
  bundle: ["kernel", "ground", "reader", "plugin", "checker", "solver"],
  application: ["kernel", "ground", "reader", "plugin", "checker", "solver", "bundle"],
};

const depConstraints = Object.entries(layers).map(([layer, below]) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: below.map((name) => `layer:${name}`),
}));

export default tseslint.config(
  { ignores: ["**/dist/", ".nx/", ".cache/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { "@nx": nx },
    rules: {
      "@nx/enforce-module-boundaries": ["error", { depConstraints }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    ignores: ["packages/{satura,cluster,playground}/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(?!\\.|@satura/|satura$)", message: "Solver packages stand alone." },
          ],
        },
      ],
      "no-restricted-globals": ["error", "process", "Buffer", "require", "console", "globalThis"],
    },
  },
  {
    files: ["packages/{theory,calculus}-*/src/**/*.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { name: "@satura/kernel/internal", message: "Our plugins use only what outsiders can." },
      ],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Program > VariableDeclaration[kind='let']",
          message: "State belongs to a solver, not to a module.",
        },
      ],
    },
  },
);
