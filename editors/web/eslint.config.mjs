import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
import { configs } from "../shared/eslint.mjs";

export default defineConfig(configs(js, ts, import.meta.dirname));
