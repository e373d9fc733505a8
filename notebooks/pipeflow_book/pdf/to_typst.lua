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

local formulas = {}

local function formula(tex)
  if not formulas[tex] then
    local body = tex:gsub("\\displaystyle", ""):gsub("\\dfrac", "\\frac")
    local source = written({ pandoc.Plain({ pandoc.Math("InlineMath", body) }) })
    -- Pandoc gives back what it cannot read, as text.
    formulas[tex] = source:sub(1, 1) == "$" and source or "#unreadable"
  end
  return formulas[tex]
end

local filter = {}

function filter.Span(span)
  local kind, tex = span.attributes.maths, span.attributes.tex
  if not kind then return span.content end
  if kind == "inline" and (tex:find("\\displaystyle") or tex:find("\\dfrac")) then kind = "tall" end
  return raw(string.format('#formula("%s", %s)[%s];', kind, quoted(tex), formula(tex)))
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
for index, fragment in ipairs(pandoc.json.decode(io.read("a"), false)) do
  converted[index] = written(pandoc.read(fragment, "html").blocks:walk(filter))
end
io.write(pandoc.json.encode(converted))
