-- What callers ask for.

local SMALL_FIELDS = {
  'format', 'caller', 'solve', 'improvement', 'summary', 'retention', 'lane', 'holder', 'stop', 'ended', 'ending',
  'revision', 'revision_digest', 'stops', 'heap',
}

-- A record's small fields and the large ones named, as names and values in turn. The plan is left
-- out if the reader knows it by its improvement, unless it is the last, which may have gained geometry.
local function view(id, large_fields, known)
  local found = {}
  local function add(field, value)
    if value then
      table.insert(found, field)
      table.insert(found, value)
    end
  end
  if not is_ours(id) then
    add('format', get(id, 'format'))
    add('caller', get(id, 'caller'))
    return found
  end
  if not has(id, 'holder') and not has(id, 'ended') then
    local position = positions(get(id, 'lane'))[id]
    add('position', position and tostring(position))
    if not position then
      finish(id, 'evicted')
    end
  end
  for i, value in ipairs(redis.call('HMGET', record(id), unpack(SMALL_FIELDS))) do
    add(SMALL_FIELDS[i], value)
  end
  for field in string.gmatch(large_fields, '%S+') do
    if field ~= 'plan' or get(id, 'improvement') ~= known or has(id, 'ended') then
      add(field, get(id, field))
    end
  end
  return found
end

-- The solve that a request id has started, or an empty view.
function operations.started(digest)
  local id = redis.call('GET', request_key(digest))
  return id and view(id, '') or {}
end

-- How long, in milliseconds, the pieces of a request wait for the next, or for their record.
local UPLOAD_PATIENCE = 60000
local PART_LOST = 'ERR a part of a request was lost during its upload'

function operations.append(id, piece)
  redis.call('RPUSH', input(id), piece)
  redis.call('PEXPIRE', input(id), UPLOAD_PATIENCE)
end

-- Nothing, past the last piece.
function operations.piece(id, number)
  return redis.call('LRANGE', input(id), number, number)
end

-- Drops the pieces of a request that has not become a solve.
function operations.discard(id)
  if not exists(record(id)) then
    redis.call('UNLINK', input(id))
  end
end

-- Queues a solve and returns its view, which is empty if the queue is full. It is never full for a
-- solve that the accepting replica has a free place for.
function operations.submit(id, lane, digest, most_waiting, free_places, pieces, ...)
  local earlier = operations.started(digest)
  if #earlier > 0 then
    return earlier
  end
  local full = count_waiting('short') + count_waiting('long') >= tonumber(most_waiting)
  if full and count_waiting(lane) >= tonumber(free_places) then
    return {}
  end
  if redis.call('LLEN', input(id)) ~= tonumber(pieces) then
    return redis.error_reply(PART_LOST)
  end
  create(id, 'lane', lane, ...)
  if digest ~= '' then
    set(id, 'digest', digest)
    redis.call('SET', request_key(digest), id)
  end
  enqueue(id, lane)
  keep(id, LIFE)
  return view(id, '')
end

-- The views of solves, each given as its id and the improvement that the reader knows.
function operations.read(large_fields)
  local views = {}
  for i = 3, #ARGV, 2 do
    table.insert(views, view(ARGV[i], large_fields, ARGV[i + 1]))
  end
  return views
end

-- The views of the newest solves before a place: everyone's, or one caller's.
function operations.list(everyones, caller, before, count)
  local key = everyones == 'true' and EVERYONES or index(caller)
  local views = {}
  local bound = before == '' and '+' or '(' .. before
  while #views < tonumber(count) do
    local places = redis.call('ZREVRANGEBYLEX', key, bound, '-', 'LIMIT', 0, count - #views)
    if #places == 0 then
      break
    end
    for _, place in ipairs(places) do
      if is_ours(id_at(place)) then
        table.insert(views, view(id_at(place), ''))
      elseif not exists(record(id_at(place))) then
        redis.call('ZREM', key, place)
      end
      bound = '(' .. place
    end
  end
  return views
end

-- Ends a solve that waits. One that runs is ended by its owner, which hears of it when it saves.
function operations.stop(id)
  if not is_ours(id) or has(id, 'ended') then
    return
  elseif has(id, 'holder') then
    keep(id, LIFE)
    set(id, 'stop', 1)
    announce(id)
  else
    finish(id, 'stopped')
  end
end
