-- The life of a solve's record.

local KNOWN_FORMATS = { ['1'] = true, ['2'] = true, ['3'] = true }
local NEWS = ROOT .. 'news'

-- How long, in milliseconds, a key outlives its last use. So also the longest wait in the queue.
local LIFE = 24 * 60 * 60 * 1000

-- Leases go by Redis's clock alone, so the replicas' clocks need not agree.
local time = call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function exists(name)
  return call('EXISTS', name) == 1
end

local function get(id, field)
  return call('HGET', record(id), field)
end

local function has(id, field)
  return call('HEXISTS', record(id), field) == 1
end

local function set(id, ...)
  if select('#', ...) > 0 then
    call('HSET', record(id), ...)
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
  local caller, lane, digest = unpack(call('HMGET', record(id), 'caller', 'lane', 'digest'))
  call('PEXPIRE', record(id), millis)
  call('PEXPIRE', input(id), millis)
  if digest then
    call('PEXPIRE', request_key(digest), millis)
  end
  local shared = { LEASES, FINISHED, FINISHED_BYTES, EVERYONES, TURNS, index(caller), lane and queue(lane) or nil }
  for _, name in ipairs(shared) do
    local left = call('PTTL', name)
    if left ~= -2 and left < millis then
      call('PEXPIRE', name, math.max(millis, LIFE) + 60000)
    end
  end
end

local function create(id, ...)
  set(id, ...)
  local place = get(id, 'place')
  call('ZADD', EVERYONES, 0, place)
  call('ZADD', index(get(id, 'caller')), 0, place)
end
