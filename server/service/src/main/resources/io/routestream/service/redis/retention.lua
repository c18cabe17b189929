-- Finished solves. FINISHED holds a tag for each: its bytes, its place in the indexes and its caller.
-- The replicas choose which to forget, because that can take longer than Redis should be held up.

-- However short the retention, watchers get this long to fetch the final plan.
local LAST_LOOK = 3000

-- The score is the time of the end. Half a millisecond more marks a solve whose caller has had its
-- stream. The tag cannot say so, since replicas of the first release read it too.
local function retain(id)
  local bytes = 1024
  for _, field in ipairs({ 'problem', 'start', 'plan', 'history' }) do
    bytes = bytes + call('HSTRLEN', record(id), field)
  end
  local tag = table.concat({ bytes, get(id, 'place'), get(id, 'caller') }, ' ')
  local delivered = not has(id, 'lane') and not has(id, 'ending')
  call('ZADD', FINISHED, delivered and now .. '.5' or now, tag)
  call('INCRBY', FINISHED_BYTES, bytes)
  keep(id, math.max(tonumber(get(id, 'retention')), LAST_LOOK))
end

local function finished_bytes()
  return tonumber(call('GET', FINISHED_BYTES) or 0)
end

-- Returns the bytes of all finished solves, the latest end of one that may be forgotten, and a page
-- of the tags and scores of those that have at least the given age.
function operations.finished(age, offset, count)
  local page = call('ZRANGEBYSCORE', FINISHED, '-inf', now + 1 - age, 'WITHSCORES', 'LIMIT', offset, count)
  return { finished_bytes(), now - LAST_LOOK, page }
end

-- Forgets the solves with these tags: all of them, or only those whose records have expired.
function operations.forget(only_expired)
  local ids = {}
  for i = 3, #ARGV do
    table.insert(ids, id_at(string.match(ARGV[i], '^%d+ (%S+)')))
  end
  need_solves(ids)
  for i, id in ipairs(ids) do
    local tag = ARGV[i + 2]
    if not (only_expired == 'true' and exists(record(id))) and call('ZREM', FINISHED, tag) == 1 then
      local bytes, place, caller = string.match(tag, '^(%d+) (%S+) (.*)$')
      local digest = get(id, 'digest')
      if digest then
        call('DEL', request_key(digest))
      end
      call('DEL', record(id))
      call('ZREM', EVERYONES, place)
      call('ZREM', index(caller), place)
      if exists(FINISHED) then
        call('DECRBY', FINISHED_BYTES, bytes)
      else
        call('DEL', FINISHED_BYTES)
      end
    end
  end
end
