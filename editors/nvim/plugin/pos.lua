require("pos").load()
