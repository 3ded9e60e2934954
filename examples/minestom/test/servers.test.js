// Two servers on one database. The tests are one story, and run in order.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import { Player } from './player.js'
import { Server, Shop, shell, uuidOf } from './server.js'
import { until } from './wait.js'

const folder = mkdtempSync(join(tmpdir(), 'savetick-minestom-'))
const database = join(folder, 'saves.db')
const [a, b, shop] = [new Server(), new Server(), new Shop()]
let alice, bob

/** Asks for the lock without asking for a hand-over, so a session that was left behind shows. */
const storedIfUnlocked = async name => (await shell(database, `open ${uuidOf(name)} fail`))[0].data
const storedOnceUnlocked = name => until(() => storedIfUnlocked(name), () => `the lock of ${name} to clear`)

/** An answer shows that the server has sent all that came before it. */
async function diamondsOf (...players) {
  for (const player of players) {
    player.chat.length = 0
    player.send('coins')
    await player.until('an answer', () => player.chat.some(line => line.startsWith('You have')))
  }
  return players.flatMap(player => player.diamonds).sort()
}

async function equip (...players) {
  for (const player of players) {
    await player.ask('earn 10')
    assert.equal(await player.ask('buy'), 'Bought a diamond.')
  }
  const bought = await diamondsOf(...players)
  assert.equal(new Set(bought).size, players.length)
  return bought
}

before(() => Promise.all([a.start(database), b.start(database)]))

after(async () => {
  await Promise.all([a, b, shop].map(process => process.stop('SIGKILL')))
  rmSync(folder, { recursive: true })
})

test('coins, items and position follow a player who hops to the other server', async () => {
  alice = await Player.join(a, 'alice')
  assert.match(await alice.ask('buy'), /^That failed.*not enough coins/)
  assert.equal(await alice.ask('earn 100'), 'Earned 100 coins.')
  assert.equal(await alice.ask('buy'), 'Bought a diamond.')
  await alice.walkTo({ x: 3.5, y: 40, z: 4.5 })
  await alice.quit()

  alice = await Player.join(b, 'alice')
  assert.equal(await alice.coins(), 90)
  await alice.until('her diamond', () => alice.items === 1)
  assert.deepEqual(alice.position, { x: 3.5, y: 40, z: 4.5 })
})

test('a second login, elsewhere or on the same server, kicks the first and takes over its unsaved state', async () => {
  for (const x of [5.5, 6.5]) {
    const first = alice
    await first.walkTo({ x, y: 40, z: 4.5 })
    alice = await Player.join(a, 'alice')
    assert.equal(await first.disconnected(), 'You have logged in elsewhere.')
    assert.deepEqual([await alice.coins(), alice.items, alice.position.x], [90, 1, x])
  }
})

test('a payment moves coins, and one that is too large moves none', async () => {
  const carol = await Player.join(a, 'carol')
  assert.equal(await alice.ask('pay carol 20'), 'Paid 20 coins to carol.')
  assert.match(await alice.ask('pay carol 71'), /^That failed.*not enough coins/)
  assert.match(await alice.ask('pay alice 1'), /^That failed. Nobody else/)
  assert.match(await alice.ask('pay carol -5'), /^Usage/)
  assert.deepEqual([await alice.coins(), await carol.coins()], [70, 20])
  await carol.quit()
})

test('gifts reach a player who is offline, and one on the other server', async () => {
  assert.equal(await alice.ask('gift bob 5'), 'Sent 5 coins to bob.')
  bob = await Player.join(b, 'bob')
  assert.equal(await bob.coins(), 5)
  assert.equal(await alice.ask('gift bob 5'), 'Sent 5 coins to bob.')
  await until(async () => await bob.coins() === 10, () => 'the second gift')
  assert.equal(await alice.coins(), 60)
})

test('the top list holds the players of both servers, online or not', async () => {
  let top
  await until(async () => (top = await bob.ask('top')) === 'Top: alice 60, carol 20, bob 10', () => `another "${top}"`)
})

test('a login is refused with a reason if the data cannot be loaded, and the data is kept', async () => {
  const dave = uuidOf('dave')
  await shell(database, `open ${dave}`, `set ${dave} /coins "plenty"`, `release ${dave}`)
  assert.equal(await new Player(a, 'dave').disconnected(), 'Your data could not be loaded: INVALID')
  assert.deepEqual(await storedOnceUnlocked('dave'), { coins: 'plenty' })
})

test('a login that is abandoned half way leaves no lock and changes nothing', async () => {
  const stored = await storedOnceUnlocked('carol')
  for (const packet of ['select_known_packs', 'finish_configuration']) {
    await new Player(b, 'carol', packet).disconnected()
    assert.deepEqual(await storedOnceUnlocked('carol'), stored)
  }
})

test('items exist once when a trader quits, is killed or hops in the same moment', async () => {
  let [erin, finn] = await Promise.all([Player.join(a, 'erin'), Player.join(a, 'finn')])
  const bought = await equip(erin, finn)

  const killed = async () => {
    await setTimeout(20)
    erin.client.socket.resetAndDestroy()
  }
  for (const [leave, server] of [[() => erin.quit(), a], [killed, a], [() => {}, b]]) {
    erin.send('trade finn')
    await leave()
    erin = await Player.join(server, 'erin')
    assert.deepEqual(await diamondsOf(erin, finn), bought)
  }
  await Promise.all([erin.quit(), finn.quit()])
})

test('a repeated webhook grants once, to a player who is online and to one who is not', async () => {
  await shop.start(database)
  const online = await Player.join(b, 'gina')
  for (const name of ['gina', 'hugo']) {
    const order = { id: `order of ${name}`, player: uuidOf(name), coins: 500 }
    assert.equal(await shop.paid(order, 'guessed'), 403)
    const answers = await Promise.all([1, 2, 3].map(() => shop.paid(order)))
    assert.deepEqual([...answers, await shop.paid(order)].sort(), ['ALREADY_GRANTED', 'ALREADY_GRANTED', 'ALREADY_GRANTED', 'GRANTED'])
  }
  assert.equal(await shop.paid({ id: 'x', player: 'gina', coins: 1 }), 400)
  const offline = await Player.join(b, 'hugo')
  assert.deepEqual([await online.coins(), await offline.coins()], [500, 500])
  await Promise.all([online.quit(), offline.quit(), shop.stop('SIGTERM')])
})

test('SIGKILL in a stream of gifts and trades loses nothing that was confirmed, and doubles nothing', async () => {
  assert.equal(await alice.ask('buy'), 'Bought a diamond.')
  let [ivy, jon] = await Promise.all([Player.join(a, 'ivy'), Player.join(a, 'jon')])
  const bought = await equip(ivy, jon)
  const stream = setInterval(() => {
    alice.send('gift bob 1')
    ivy.send('trade jon')
  }, 40)
  await alice.until('five gifts', () => alice.chat.length >= 5).then(() => a.stop('SIGKILL')).finally(() => clearInterval(stream))
  await alice.disconnected()
  const confirmed = alice.chat.filter(line => line === 'Sent 1 coins to bob.').length
  assert.ok(confirmed >= 5, alice.chat.join('\n'))

  // The dead server's lease has yet to lapse, so this login is abandoned while it waits for the lock.
  await new Player(b, 'alice', 'select_known_packs').disconnected()
  alice = await Player.join(b, 'alice')
  const left = await alice.coins()
  assert.equal(alice.items, 2)
  assert.ok(left <= 50 - confirmed, `${left} coins are left after ${confirmed} gifts`)

  assert.ok(ivy.chat.includes('Traded with jon.'), ivy.chat.join('\n'))
  ;[ivy, jon] = await Promise.all([Player.join(b, 'ivy'), Player.join(b, 'jon')])
  assert.deepEqual(await diamondsOf(ivy, jon), bought)

  // A login applies all the messages that are pending.
  bob = await Player.join(b, 'bob')
  assert.equal(await bob.coins(), 10 + (50 - left))
})

test('an orderly stop saves the last step and unlocks everyone', async () => {
  await alice.walkTo({ x: 7.5, y: 40, z: 8.5 })
  await b.stop('SIGTERM')
  assert.equal((await storedIfUnlocked('alice')).position.z, 8.5)
  assert.ok(await storedIfUnlocked('bob'))
  assert.doesNotMatch(a.log + b.log, /Exception|WARN savetick|WARN dev.savetick/)
})
