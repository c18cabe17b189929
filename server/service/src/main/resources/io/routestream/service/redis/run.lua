-- Lua unpacks only some thousands of values, so the operations that may have more read ARGV themselves.
local succeeded, answer = pcall(operations[ARGV[1]], unpack(ARGV, 2, math.min(#ARGV, 100)))
if #undeclared > 0 then
  table.insert(undeclared, 1, 'undeclared')
  return undeclared
end
if not succeeded then
  return redis.error_reply(answer)
end
return answer
