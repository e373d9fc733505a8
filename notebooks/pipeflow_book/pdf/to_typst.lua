-- Reads a JSON list of HTML fragments, and writes the list of their Typst. Each is read alone, so
-- an unclosed tag spoils no other. The functions that the Typst calls are in style.typ.

local function quoted(text)
  local function escape(character) return string.format("\\u{%x}", character:byte()) end
  return '"' .. text:gsub('["\\\n\r%[%]]', escape) .. '"'
end

local function written(blocks)
  return (pandoc.write(pandoc.Pandoc(blocks), "typst", { wrap_text = "none" }):gsub("%s+$", ""))
end

local function raw(source) return pandoc.RawInline("typst", source) end

-- The Typst for each formula, by its LaTeX. Starting the writer is slow, so it is given them all.
local function formulas_in(fragments)
  local order, paragraphs, found = {}, {}, {}
  local function note(span)
    local tex = span.attributes.tex
    if tex and not found[tex] then
      local body = tex:gsub("\\displaystyle", ""):gsub("\\dfrac", "\\frac")
      found[tex], order[#order + 1] = true, tex
      paragraphs[#order] = pandoc.Para({ pandoc.Math("InlineMath", body), raw("\30") })
    end
  end
  for _, blocks in ipairs(fragments) do blocks:walk({ Span = note }) end
  local index = 0
  for source in written(paragraphs):gmatch("%s*([^\30]*)\30") do
    index = index + 1
    local spaced = source:gsub("\\|", ' class("normal", bar.v)') -- or |Q| is spaced as two relations
    -- Pandoc gives back what it cannot read, as text.
    found[order[index]] = source:sub(1, 1) == "$" and spaced or "#unreadable"
  end
  return found
end

local fragments = {}
for index, fragment in ipairs(pandoc.json.decode(io.read("a"), false)) do
  fragments[index] = pandoc.read(fragment, "html").blocks
end
local formulas = formulas_in(fragments)

local filter = {}

function filter.Span(span)
  local kind, tex = span.attributes.maths, span.attributes.tex
  if not kind then return span.content end
  if kind == "inline" and (tex:find("\\displaystyle") or tex:find("\\dfrac")) then kind = "tall" end
  return raw(string.format('#formula("%s", %s)[%s];', kind, quoted(tex), formulas[tex]))
end

function filter.Div(div)
  local name = ({ aside = "aside", label = "small-heading" })[div.classes[1]]
  if not name then return div.content end
  return pandoc.RawBlock("typst", "#" .. name .. "[\n" .. written(div.content) .. "\n]")
end

function filter.Header(header)
  header.identifier = ""
  return header
end

function filter.Link(link)
  if link.target:match("^%a+:") then return nil end
  local page, place = link.target:match("^([^#.]*)[^#]*#?(.*)$")
  place = place:gsub("%%%x%x", "-"):lower():gsub("[^a-z0-9]+", "-"):gsub("^-", ""):gsub("-$", "")
  local words = written({ pandoc.Plain(link.content) })
  return raw(string.format("#refer(%s, %s)[%s];", quoted(page), quoted(place), words))
end

function filter.Image(image)
  if image.src:match("^data:") then return nil end
  return raw("#left-out(" .. quoted("the picture " .. image.src) .. ");")
end

local converted = {}
for index, blocks in ipairs(fragments) do converted[index] = written(blocks:walk(filter)) end
io.write(pandoc.json.encode(converted))
