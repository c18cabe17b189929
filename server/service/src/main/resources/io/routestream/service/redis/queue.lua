-- Each lane is a stream with one consumer group. An entry stays in it until its solve ends: at first
-- unread, then pending with the holder of its lease, or with NOBODY while it waits for another.

local GROUP = 'replicas'
local NOBODY = 'nobody'
local ALL = 1000000

local function enqueue(id, lane)
  if not exists(queue(lane)) then
    call('XGROUP', 'CREATE', queue(lane), GROUP, 0, 'MKSTREAM')
  end
  set(id, 'entry', call('XADD', queue(lane), '*', 'solve', id, 'caller', get(id, 'caller')))
end

local function assign(lane, entry, consumer)
  call('XCLAIM', queue(lane), GROUP, consumer, 0, entry, 'JUSTID')
end

local function dequeue(lane, entry)
  call('XACK', queue(lane), GROUP, entry)
  call('XDEL', queue(lane), entry)
end

local function dismiss(lane, consumer)
  call('XGROUP', 'DELCONSUMER', queue(lane), GROUP, consumer)
end

local function count_waiting(lane)
  if not exists(queue(lane)) then
    return 0
  end
  local count = call('XLEN', queue(lane))
  for _, consumer in ipairs(call('XPENDING', queue(lane), GROUP)[4] or {}) do
    count = count - (consumer[1] == NOBODY and 0 or consumer[2])
  end
  return count
end

-- A lane's waiting solves from the oldest, and how many solves each caller runs. Entries of the first
-- release name no caller, and count as those of a single one.
local function entries(lane)
  local held, waiting, running = {}, {}, {}
  if exists(queue(lane)) then
    for _, pending in ipairs(call('XPENDING', queue(lane), GROUP, '-', '+', ALL)) do
      held[pending[1]] = pending[2] ~= NOBODY
    end
    for _, entry in ipairs(call('XRANGE', queue(lane), '-', '+')) do
      local caller = entry[2][4] or ''
      if held[entry[1]] then
        running[caller] = (running[caller] or 0) + 1
      else
        table.insert(waiting, { entry = entry[1], id = entry[2][2], caller = caller })
      end
    end
  end
  return waiting, running
end

local function all_waiting()
  local waiting = entries('short')
  for _, solve in ipairs((entries('long'))) do
    table.insert(waiting, solve)
  end
  return waiting
end

-- A lane's waiting solves in the order in which they start. Next is the oldest solve of the caller
-- who runs fewest. Between equals it is the caller whose last turn is longest ago.
local function in_fair_order(lane)
  local waiting, running = entries(lane)
  local last_turn = {}
  for rank, caller in ipairs(call('ZRANGEBYSCORE', TURNS, '-inf', '+inf')) do
    last_turn[caller] = rank
  end
  for arrival, solve in ipairs(waiting) do
    running[solve.caller] = (running[solve.caller] or 0) + 1
    solve.round, solve.last_turn, solve.arrival = running[solve.caller], last_turn[solve.caller] or 0, arrival
  end
  table.sort(waiting, function(a, b)
    if a.round ~= b.round then
      return a.round < b.round
    elseif a.last_turn ~= b.last_turn then
      return a.last_turn < b.last_turn
    end
    return a.arrival < b.arrival
  end)
  return waiting
end

local function ids_of(solves)
  local ids = {}
  for i, solve in ipairs(solves) do
    ids[i] = solve.id
  end
  return ids
end

-- The places of a lane's waiting solves, from 1. Worked out at most once in a run of the script.
local known_positions = {}
local function positions(lane)
  if not known_positions[lane] then
    known_positions[lane] = {}
    for position, solve in ipairs(in_fair_order(lane)) do
      known_positions[lane][solve.id] = position
    end
  end
  return known_positions[lane]
end

-- Which limit keeps the caller from queueing a further solve, or nil. As in the engine's FairShare,
-- other callers' solves count as seven eighths each, so that a newcomer finds room in a full queue.
-- No limit holds for a solve that the accepting replica has a free place for.
local function refusal(lane, caller, most, most_per_caller, free_places)
  if count_waiting(lane) < free_places then
    return nil
  end
  local own, others = 0, 0
  for _, solve in ipairs(all_waiting()) do
    if solve.caller == caller then
      own = own + 1
    else
      others = others + 1
    end
  end
  if own >= most_per_caller then
    return 'caller'
  elseif own + math.floor(others * 7 / 8) >= most then
    return 'queue'
  end
end

local function note_turn(caller)
  for _, absent in ipairs(call('ZRANGEBYSCORE', TURNS, '-inf', now - LIFE)) do
    call('ZREM', TURNS, absent)
  end
  -- Turns within one millisecond must keep their order too.
  local recent = call('ZRANGEBYSCORE', TURNS, now, '+inf', 'WITHSCORES')
  call('ZADD', TURNS, #recent > 0 and recent[#recent] + 1 or now, caller)
end

-- Gives the consumer a waiting solve's entry. Only an entry that has been read can be assigned.
local function claim(lane, solve, consumer)
  call('XREADGROUP', 'GROUP', GROUP, NOBODY, 'STREAMS', queue(lane), '>')
  assign(lane, solve.entry, consumer)
  if count_waiting(lane) == 0 then
    dismiss(lane, NOBODY)
  end
  note_turn(solve.caller)
end
