-- Each lane is a stream with one consumer group. An entry stays in it until its solve ends: at first
-- unread, then pending with the holder of its lease, or with NOBODY while it waits for another.

local GROUP = 'replicas'
local NOBODY = 'nobody'
local ALL = 1000000

local function enqueue(id, lane)
  if not exists(queue(lane)) then
    redis.call('XGROUP', 'CREATE', queue(lane), GROUP, 0, 'MKSTREAM')
  end
  set(id, 'entry', redis.call('XADD', queue(lane), '*', 'solve', id))
end

local function assign(lane, entry, consumer)
  redis.call('XCLAIM', queue(lane), GROUP, consumer, 0, entry, 'JUSTID')
end

local function dequeue(lane, entry)
  redis.call('XACK', queue(lane), GROUP, entry)
  redis.call('XDEL', queue(lane), entry)
end

local function dismiss(lane, consumer)
  redis.call('XGROUP', 'DELCONSUMER', queue(lane), GROUP, consumer)
end

local function count_waiting(lane)
  if not exists(queue(lane)) then
    return 0
  end
  local count = redis.call('XLEN', queue(lane))
  for _, consumer in ipairs(redis.call('XPENDING', queue(lane), GROUP)[4] or {}) do
    count = count - (consumer[1] == NOBODY and 0 or consumer[2])
  end
  return count
end

-- The places of a lane's waiting solves, from 1. Worked out at most once in a run of the script.
local known_positions = {}
local function positions(lane)
  if not known_positions[lane] and exists(queue(lane)) then
    local held, found, count = {}, {}, 0
    for _, pending in ipairs(redis.call('XPENDING', queue(lane), GROUP, '-', '+', ALL)) do
      held[pending[1]] = pending[2] ~= NOBODY
    end
    for _, entry in ipairs(redis.call('XRANGE', queue(lane), '-', '+')) do
      if not held[entry[1]] then
        count = count + 1
        found[entry[2][2]] = count
      end
    end
    known_positions[lane] = found
  end
  return known_positions[lane] or {}
end

-- Gives the consumer the oldest waiting entry whose solve suits it, and returns that solve's id.
local function claim(lane, consumer, suits)
  local function offer(entry, id)
    if not exists(record(id)) then
      dequeue(lane, entry)
      return false
    end
    return suits(id)
  end
  for _, pending in ipairs(redis.call('XPENDING', queue(lane), GROUP, '-', '+', ALL, NOBODY)) do
    local entry = redis.call('XRANGE', queue(lane), pending[1], pending[1])[1]
    if entry and offer(entry[1], entry[2][2]) then
      assign(lane, entry[1], consumer)
      return entry[2][2]
    end
  end
  while true do
    local unread = redis.call('XREADGROUP', 'GROUP', GROUP, consumer, 'COUNT', 1, 'STREAMS', queue(lane), '>')
    if not unread then
      dismiss(lane, consumer)
      return nil
    end
    local entry = unread[1][2][1]
    if offer(entry[1], entry[2][2]) then
      return entry[2][2]
    end
    assign(lane, entry[1], NOBODY)
  end
end
