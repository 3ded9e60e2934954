package dev.savetick.internal.jobs.store.redis;

/**
 * The Lua that makes Redis a store. A shard is a sorted set of row keys, for order, and a hash from each to its stamp and
 * value. A lane's slot is a Redis key of its own that expires, so those of dead engines need no sweep. Stamps stay bytes,
 * since a Lua number cannot hold 64 bits.
 */
final class Scripts {
    /** Keys: the set, the hash, then slots. Arguments: row keys. Gives the rows, then the slots. */
    static final String READ = """
            local found = {}
            for i = 1, #ARGV do found[i] = redis.call('HGET', KEYS[2], ARGV[i]) end
            for i = 3, #KEYS do found[#ARGV + i - 2] = redis.call('GET', KEYS[i]) end
            return found
            """;

    /** Arguments: the command, its two bounds, the limit, and the last byte wanted of each row. Gives keys and rows in turn. */
    static final String SCAN = """
            local found = {}
            for _, key in ipairs(redis.call(ARGV[1], KEYS[1], ARGV[2], ARGV[3], 'LIMIT', 0, ARGV[4])) do
              local row = redis.call('HGET', KEYS[2], key)
              if row then
                found[#found + 1] = key
                found[#found + 1] = string.sub(row, 1, tonumber(ARGV[5]))
              end
            end
            return found
            """;

    /** Every command that the scripts run, as ACL rules. */
    static final String RIGHTS =
            "+eval +get +set +del +hget +hset +hdel +zadd +zrem +zrangebylex +zrevrangebylex +zlexcount";

    /**
     * Tries each command of {@link #WRITE} on a key that does not exist, in a way that changes nothing. A script that is
     * refused a command halfway keeps what it wrote, and only Redis 7 lets it ask first.
     */
    static final String CHECK_RIGHTS = """
            local key = KEYS[1]
            for _, call in ipairs({{'SET', key, '', 'XX'}, {'HSET', key, '', '', ''}, {'ZADD', key, 'XX', 0, ''},
                {'DEL', key}, {'HDEL', key, ''}, {'ZREM', key, ''}}) do
              local reply = redis.pcall(unpack(call))
              local said = type(reply) == 'table' and reply.err or ''
              if said:find('user executing') or said:find('NOPERM') or said:find('ACL failure') then
                return redis.error_reply('NOPERM the user may not run ' .. call[1])
              end
            end
            return 1
            """;

    static final String COUNT = "return redis.call('ZLEXCOUNT', KEYS[1], ARGV[1], ARGV[2])";

    /**
     * Five arguments for each mutation: the action, the slot's place among the keys or 0, the row key, the expected stamp
     * (empty for any, "-" for none), and the new row. Puts come first: Redis refuses a script for want of memory only until it
     * has written something.
     */
    static final String WRITE = """
            if redis.acl_check_cmd then
              for _, call in ipairs({{'SET', KEYS[1], ''}, {'HSET', KEYS[2], '', ''}, {'ZADD', KEYS[1], 0, ''},
                  {'DEL', KEYS[1]}, {'HDEL', KEYS[2], ''}, {'ZREM', KEYS[1], ''}}) do
                if not redis.acl_check_cmd(unpack(call)) then
                  return redis.error_reply('NOPERM the user may not run ' .. call[1])
                end
              end
            end
            for i = 1, #ARGV, 5 do
              local slot, expected = KEYS[tonumber(ARGV[i + 1])], ARGV[i + 3]
              if expected ~= '' then
                local row
                if slot then row = redis.call('GET', slot) else row = redis.call('HGET', KEYS[2], ARGV[i + 2]) end
                if (row and string.sub(row, 1, 8) or '-') ~= expected then return 0 end
              end
            end
            for i = 1, #ARGV, 5 do
              local action, slot, key = ARGV[i], KEYS[tonumber(ARGV[i + 1])], ARGV[i + 2]
              if action == 'PUT' and slot then
                redis.call('SET', slot, ARGV[i + 4], 'EX', 3600)
              elseif action == 'PUT' then
                redis.call('HSET', KEYS[2], key, ARGV[i + 4])
                redis.call('ZADD', KEYS[1], 0, key)
              elseif action == 'DELETE' and slot then
                redis.call('DEL', slot)
              elseif action == 'DELETE' then
                redis.call('HDEL', KEYS[2], key)
                redis.call('ZREM', KEYS[1], key)
              end
            end
            return 1
            """;

    private Scripts() {}
}
