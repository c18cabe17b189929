-- What callers ask for.

local SMALL_FIELDS = {
  'format', 'caller', 'solve', 'improvement', 'summary', 'retention', 'lane', 'holder', 'stop', 'ended', 'ending',
  'revision', 'revision_digest', 'stops', 'heap',
}

-- A record's small fields and the large ones named, as names and values in turn. The plan is left
-- out if the reader knows it by its improvement, unless it is the last, which may have gained geometry.
-- Large fields of more bytes than the allowance are left out too, and 'withheld' gives their size.
local function view(id, large_fields, allowance, known)
  need_records({ id })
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
      need_solves({ id })
      finish(id, 'evicted')
    end
  end
  for i, value in ipairs(call('HMGET', record(id), unpack(SMALL_FIELDS))) do
    add(SMALL_FIELDS[i], value)
  end
  local wanted, bytes = {}, 0
  for field in string.gmatch(large_fields, '%S+') do
    if field ~= 'plan' or get(id, 'improvement') ~= known or has(id, 'ended') then
      table.insert(wanted, field)
      bytes = bytes + call('HSTRLEN', record(id), field)
    end
  end
  if bytes > 0 and bytes > tonumber(allowance) then
    add('withheld', tostring(bytes))
    return found
  end
  for _, field in ipairs(wanted) do
    add(field, get(id, field))
  end
  return found
end

-- The solve that a request id has started, or an empty view.
function operations.started(digest)
  local id = digest ~= '' and call('GET', request_key(digest))
  return id and view(id, '') or {}
end

-- How long, in milliseconds, the pieces of a request wait for the next, or for their record.
local UPLOAD_PATIENCE = 60000
local PART_LOST = 'ERR a part of a request was lost during its upload'

function operations.append(id, piece)
  call('RPUSH', input(id), piece)
  call('PEXPIRE', input(id), UPLOAD_PATIENCE)
end

-- Nothing, past the last piece.
function operations.piece(id, number)
  return call('LRANGE', input(id), number, number)
end

-- Drops the pieces of a request that has not become a solve.
function operations.discard(id)
  if not exists(record(id)) then
    call('UNLINK', input(id))
  end
end

-- Queues a solve and returns its view, or the field 'full' that says which limit refuses it.
function operations.submit(id, lane, caller, digest, most, most_per_caller, free_places, pieces, ...)
  local earlier = operations.started(digest)
  if #earlier > 0 then
    return earlier
  end
  local full = refusal(lane, caller, tonumber(most), tonumber(most_per_caller), tonumber(free_places))
  if full then
    return { 'full', full }
  end
  if call('LLEN', input(id)) ~= tonumber(pieces) then
    return redis.error_reply(PART_LOST)
  end
  create(id, 'lane', lane, ...)
  if digest ~= '' then
    set(id, 'digest', digest)
    call('SET', request_key(digest), id)
  end
  enqueue(id, lane)
  keep(id, LIFE)
  return view(id, '')
end

-- The views of solves, each given as its id and the improvement that the reader knows.
function operations.read(large_fields, allowance)
  local views = {}
  for i = 4, #ARGV, 2 do
    table.insert(views, view(ARGV[i], large_fields, allowance, ARGV[i + 1]))
  end
  return views
end

-- The newest places before a given one, in everyone's index or in one caller's.
function operations.places(everyones, caller, before, count)
  local bound = before == '' and '+' or '(' .. before
  return call('ZREVRANGEBYLEX', everyones == 'true' and EVERYONES or index(caller), bound, '-', 'LIMIT', 0, count)
end

-- The views of the solves at these places. A place whose record is gone leaves the index.
function operations.list(everyones, caller)
  local views = {}
  for i = 4, #ARGV do
    local id = id_at(ARGV[i])
    if is_ours(id) then
      table.insert(views, view(id, ''))
    elseif not exists(record(id)) then
      call('ZREM', everyones == 'true' and EVERYONES or index(caller), ARGV[i])
    end
  end
  return views
end

-- Ends a solve that waits. One that runs is ended by its owner, which hears of it when it saves.
function operations.stop(id)
  need_solves({ id })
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
