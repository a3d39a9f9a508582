// Satura as a library, for the comparison in a warm process.
import { runSmtlib } from "satura";
import { serve } from "./serve.js";

await serve((text) => runSmtlib(text));
