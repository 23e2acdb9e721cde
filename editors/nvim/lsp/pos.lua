return require("pos.config").client()
