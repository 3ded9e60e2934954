import protocol from 'minecraft-protocol'
import { until } from './wait.js'

/** A real protocol client, in offline mode. */
export class Player {
  chat = []
  slots = []

  /** With `hangUpBefore`, it drops the connection instead of sending that packet. */
  constructor (server, username, hangUpBefore) {
    this.server = server
    const client = this.client = protocol.createClient({
      host: '127.0.0.1', port: server.port, username, version: '26.1', auth: 'offline', checkTimeoutInterval: 120_000
    })
    const write = client.write.bind(client)
    client.write = (name, packet) => name === hangUpBefore ? client.socket.destroy() : write(name, packet)

    client.on('position', ({ teleportId, x, y, z }) => {
      client.write('teleport_confirm', { teleportId })
      this.position = { x, y, z }
    })
    client.on('window_items', ({ items }) => { this.slots = items })
    client.on('set_slot', ({ slot, item }) => { this.slots[slot] = item })
    client.on('set_player_inventory', ({ slotId, contents }) => { this.slots[slotId < 9 ? slotId + 36 : slotId] = contents })
    client.on('system_chat', ({ content }) => this.chat.push(textOf(content)))
    client.on('disconnect', ({ reason }) => { this.kickedFor = textOf(reason) })
    client.on('kick_disconnect', ({ reason }) => { this.kickedFor = textOf(reason) })
    client.on('error', error => { this.error = error })
    client.on('end', () => { this.gone = true })
  }

  static async join (server, username) {
    const player = new Player(server, username)
    await player.until('the spawn', () => player.position && player.slots.length > 0)
    return player
  }

  get items () {
    return this.slots.reduce((sum, slot) => sum + (slot?.itemCount ?? 0), 0)
  }

  /** The names of the diamonds in the inventory, which are components of their stacks. */
  get diamonds () {
    return JSON.stringify(this.slots).match(/Diamond [\w-]{36}/g) ?? []
  }

  send (command) {
    this.client.write('chat_command', { command })
  }

  /** Sends a command, and gives the server's answer. */
  ask (command) {
    this.send(command)
    return this.until(`the answer to /${command}`, () => this.chat.shift())
  }

  async coins () {
    return Number((await this.ask('coins')).match(/^You have (\d+) coins/)[1])
  }

  /** The server takes packets in order, so an answer shows that it has seen the step. */
  async walkTo (position) {
    this.client.write('position', { ...position, flags: { onGround: true } })
    await this.coins()
  }

  async quit () {
    this.client.end()
    await this.disconnected()
  }

  /** Gives the reason, if the server gave one. */
  async disconnected () {
    await until(() => this.gone, () => `${this.client.username} to be disconnected:\n${this.server.log}`)
    return this.kickedFor
  }

  until (what, look) {
    const details = () => `${what} of ${this.client.username} (${this.kickedFor ?? this.error}):\n${this.server.log}`
    return until(() => {
      const found = look()
      if (!found && this.gone) throw new Error(`Disconnected before ${details()}`)
      return found
    }, details)
  }
}

const textOf = tag => tag.type === 'string' ? tag.value : tag.value.text.value
