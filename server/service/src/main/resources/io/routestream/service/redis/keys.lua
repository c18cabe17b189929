-- The files of this folder are joined into one script, which Redis runs atomically. Its first
-- argument names an operation, and the rest are for that.
--
-- A script may use only the keys that its caller has declared: https://redis.io/commands/eval
-- Some keys are known only from what Redis holds. An operation asks for those with need_records or
-- need_solves. If one is not declared, the run ends there and answers with the missing names, and
-- the caller runs it again with them. So whatever it wrote until then must be safe to repeat.

local ROOT = 'routestream:'

local operations = {}

local declared, undeclared = {}, {}
for _, name in ipairs(KEYS) do
  declared[name] = true
end

local function key(name)
  return declared[ROOT .. name] and ROOT .. name or error('the key ' .. name .. ' is not declared')
end

local LEASES = key('leases')
local FINISHED = key('finished')
local FINISHED_BYTES = key('finished-bytes')
local EVERYONES = key('index')
local TURNS = key('turns')

local function record(id)
  return key('solve:' .. id)
end

-- A started solve's request, in pieces.
local function input(id)
  return key('input:' .. id)
end

local function index(caller)
  return key('index:' .. caller)
end

local function request_key(digest)
  return key('request:' .. digest)
end

local function queue(lane)
  return key('queue:' .. lane)
end

-- Redis 7.0 does not say which command of a script it has refused, so the script does.
local function call(command, ...)
  local reply = redis.pcall(command, ...)
  if type(reply) == 'table' and reply.err then
    error(reply.err .. ' (command ' .. command .. ')', 0)
  end
  return reply
end

-- Returns whether the key is declared, and notes it if not.
local function want(name)
  if not declared[ROOT .. name] then
    table.insert(undeclared, ROOT .. name)
  end
  return declared[ROOT .. name]
end

local function end_if_undeclared()
  if #undeclared > 0 then
    error('undeclared')
  end
end

local function need_records(ids)
  for _, id in ipairs(ids) do
    want('solve:' .. id)
  end
  end_if_undeclared()
end

-- Every key that a change to these solves may write.
local function need_solves(ids)
  for _, id in ipairs(ids) do
    want('input:' .. id)
    if want('solve:' .. id) then
      local caller, digest = unpack(call('HMGET', record(id), 'caller', 'digest'))
      if caller then
        want('index:' .. caller)
      end
      if digest then
        want('request:' .. digest)
      end
    end
  end
  end_if_undeclared()
end
