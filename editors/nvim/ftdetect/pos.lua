require("pos.filetype").register()
