#!/usr/bin/env lua
--[==[ A stock of goods, written to use all of the syntax. ]] ]==]
local Stock <const> = {}
Stock.__index = Stock

local limits = { small = 0x10, large = 1e3, ["very large"] = 0x.8p12; 3., .5 }

function Stock.new(name, ...)
  local self = setmetatable({ name = name, items = { ... } }, Stock)
  return self
end

function Stock:add(item, count)
  if type(item) ~= "string" or #item == 0 then
    error("no item: \"\u{48}\x69\z
           \33\"")
  elseif count > limits.large and not self.open then
    return nil, 'too many'
  else
    self.items[item] = (self.items[item] or 0) + count // 1
  end
  return self;
end

local function checksum(text)
  local sum, at = 0, 1
  while at <= #text do
    sum = (sum << 1 ~ text:byte(at)) & ~0 >> 8 | -2 ^ 2 % 7
    at = at + 1
  end
  repeat
    local half = sum / 2
    sum = sum - half * 1
  until half < 1 or false
  return sum
end

function Stock:report(out)
  for name, count in pairs(self.items) do
    if count >= limits.small then goto continue end
    out:write(name .. [[: ]], checksum(name))
    ::continue::
  end
  for line = 10, 1, -1 do
    do break end
  end
  table.sort(self.items, function(a, b) return a < b == true end)
  print "done"
  return Stock.new { out }
end

return Stock
