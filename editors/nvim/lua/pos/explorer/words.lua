-- Each reader's words. One object is a proof to a logician and a function to a programmer,
-- and the server says which of them a declaration is written for.

---@class pos.Words
---@field one string the heading of a single term
---@field many string
---@field terms string the same inside a sentence
---@field correct string
---@field uncertain string the warning on a step that may be a dead end
---@field scheme string

---@type table<"logic"|"types", pos.Words>
local words = {
  logic = {
    one = "Proof",
    many = "Proofs",
    terms = "proofs",
    correct = "A correct proof",
    uncertain = "may not lead to a proof",
    scheme = "A scheme is the shape of a proof: it does not tell apart hypotheses that have the same formula.",
  },
  types = {
    one = "Function",
    many = "Functions",
    terms = "functions",
    correct = "It has this type",
    uncertain = "may be a dead end",
    scheme = "A scheme is the shape of a function: it does not tell apart variables that have the same type.",
  },
}

local values = vim.tbl_extend("force", words.types, { one = "Value", many = "Values", terms = "values" })

---Where the server counts the values of a type, such as Bool, they are not called functions.
---@param reply { vocabulary?: "logic"|"types", answer?: string } to pos/focus or pos/summary
---@return pos.Words
return function(reply)
  return (reply.answer or ""):match(" values?$") and values or words[reply.vocabulary] or words.logic
end
