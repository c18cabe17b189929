-- The keys, and the life of a solve's record. The files of this folder are joined into one script,
-- which Redis runs atomically. Its first argument names an operation, and the rest are for that.

local KNOWN_FORMATS = { ['1'] = true, ['2'] = true, ['3'] = true }
local ROOT = 'routestream:'
local LEASES = ROOT .. 'leases'
local FINISHED = ROOT .. 'finished'
local FINISHED_BYTES = ROOT .. 'finished-bytes'
local EVERYONES = ROOT .. 'index'
local NEWS = ROOT .. 'news'

-- How long, in milliseconds, a key outlives its last use. So also the longest wait in the queue.
local LIFE = 24 * 60 * 60 * 1000

-- However short the retention, watchers get this long to fetch the final plan.
local LAST_LOOK = 3000

local operations = {}

-- Leases go by Redis's clock alone, so the replicas' clocks need not agree.
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function record(id)
  return ROOT .. 'solve:' .. id
end

-- A started solve's request, in pieces.
local function input(id)
  return ROOT .. 'input:' .. id
end

local function index(caller)
  return EVERYONES .. ':' .. caller
end

local function request_key(digest)
  return ROOT .. 'request:' .. digest
end

local function queue(lane)
  return ROOT .. 'queue:' .. lane
end

local function exists(key)
  return redis.call('EXISTS', key) == 1
end

local function get(id, field)
  return redis.call('HGET', record(id), field)
end

local function has(id, field)
  return redis.call('HEXISTS', record(id), field) == 1
end

local function set(id, ...)
  if select('#', ...) > 0 then
    redis.call('HSET', record(id), ...)
  end
end

local function is_ours(id)
  return KNOWN_FORMATS[get(id, 'format')] == true
end

local function revision_of(id)
  return tonumber(get(id, 'revision') or 0)
end

-- Tells the replicas to look at a solve now. If Redis's ACL forbids it, their next poll does.
local function announce(id)
  redis.pcall('PUBLISH', NEWS, id)
end

-- A place in an index is the time of creation and the id.
local function id_at(place)
  return string.match(place, '/(.*)')
end

-- Keeps a record for this long, and the keys that it shares with others for at least as long.
local function keep(id, millis)
  local caller, lane, digest = unpack(redis.call('HMGET', record(id), 'caller', 'lane', 'digest'))
  redis.call('PEXPIRE', record(id), millis)
  redis.call('PEXPIRE', input(id), millis)
  if digest then
    redis.call('PEXPIRE', request_key(digest), millis)
  end
  local shared = { LEASES, FINISHED, FINISHED_BYTES, EVERYONES, index(caller), lane and queue(lane) or nil }
  for _, key in ipairs(shared) do
    local left = redis.call('PTTL', key)
    if left ~= -2 and left < millis then
      redis.call('PEXPIRE', key, math.max(millis, LIFE) + 60000)
    end
  end
end

local function create(id, ...)
  set(id, ...)
  local place = get(id, 'place')
  redis.call('ZADD', EVERYONES, 0, place)
  redis.call('ZADD', index(get(id, 'caller')), 0, place)
end

local function retain(id)
  local bytes = 1024
  for _, field in ipairs({ 'problem', 'start', 'plan', 'history' }) do
    bytes = bytes + redis.call('HSTRLEN', record(id), field)
  end
  local tag = table.concat({ bytes, get(id, 'place'), get(id, 'caller') }, ' ')
  redis.call('ZADD', FINISHED, now, tag)
  redis.call('INCRBY', FINISHED_BYTES, bytes)
  keep(id, math.max(tonumber(get(id, 'retention')), LAST_LOOK))
end

-- Forgets the solves that ended first, while they have expired or there are too many bytes.
local function prune(most_bytes)
  for _ = 1, 500 do
    local tag = redis.call('ZRANGEBYSCORE', FINISHED, '-inf', now - LAST_LOOK, 'LIMIT', 0, 1)[1]
    if not tag then
      return
    end
    local bytes, place, caller = string.match(tag, '^(%d+) (%S+) (.*)$')
    local id = id_at(place)
    if exists(record(id)) and tonumber(redis.call('GET', FINISHED_BYTES) or 0) <= most_bytes then
      return
    end
    local digest = get(id, 'digest')
    if digest then
      redis.call('DEL', request_key(digest))
    end
    redis.call('DEL', record(id))
    redis.call('ZREM', FINISHED, tag)
    redis.call('ZREM', EVERYONES, place)
    redis.call('ZREM', index(caller), place)
    if exists(FINISHED) then
      redis.call('DECRBY', FINISHED_BYTES, bytes)
    else
      redis.call('DEL', FINISHED_BYTES)
    end
  end
end
