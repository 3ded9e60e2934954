import { execFile, spawn } from 'node:child_process'
import { createHash, createHmac, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { until } from './wait.js'

const project = join(import.meta.dirname, '..')
const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java'
const cliJar = process.env.SAVETICK_JAR ?? join(project, '../../cli/target/savetick.jar')
const quickStart = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1']

/** One process of the example server. */
export class Server {
  log = ''

  async start (database) {
    this.port = await freePort()
    const jar = join(project, 'target/server.jar')
    await this.run(['-Dminestom.chunk-view-distance=2', '-jar', jar, this.port, database], 'Listening on')
  }

  async run (parameters, readyLine) {
    this.process = spawn(java, [...quickStart, ...parameters])
    this.exited = once(this.process, 'close')
    process.on('exit', () => this.process.kill('SIGKILL'))
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream.on('data', text => { this.log += text })
    }
    await until(() => {
      if (this.process.exitCode !== null) throw new Error(`The server did not start:\n${this.log}`)
      return this.log.includes(readyLine)
    }, () => `the server to start:\n${this.log}`)
  }

  async stop (signal) {
    this.process?.kill(signal)
    await this.exited
  }
}

/** One process of the web shop, and the payment provider that calls it. */
export class Shop extends Server {
  secret = randomUUID()

  async start (database) {
    this.port = await freePort()
    const settings = [`--server.port=${this.port}`, `--spring.datasource.url=jdbc:sqlite:${database}`, `--shop.secret=${this.secret}`]
    await this.run(['-jar', join(project, '../shop/target/shop.jar'), ...settings], 'Started Shop')
  }

  async paid (order, secret = this.secret) {
    const body = JSON.stringify(order)
    const headers = { 'Content-Type': 'application/json', 'X-Signature': createHmac('sha256', secret).update(body).digest('hex') }
    const response = await fetch(`http://127.0.0.1:${this.port}/paid`, { method: 'POST', headers, body })
    return response.ok ? response.text() : response.status
  }
}

/** The key of a player, in offline mode. */
export function uuidOf (name) {
  const bytes = createHash('md5').update(`OfflinePlayer:${name}`).digest()
  bytes[6] = bytes[6] & 0x0f | 0x30
  bytes[8] = bytes[8] & 0x3f | 0x80
  return bytes.toString('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

/** Runs lines in `savetick shell`, which sees the database without either server, and gives its answers. */
export async function shell (database, ...lines) {
  const running = promisify(execFile)(java, [...quickStart, '-jar', cliJar, 'shell', '--db', database])
  running.child.stdin.end(lines.join('\n') + '\n')
  // A refused line is an answer too, whatever the exit code.
  const { stdout } = await running.catch(error => error.stdout ? error : Promise.reject(error))
  return stdout.trim().split('\n').map(line => JSON.parse(line))
}

async function freePort () {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}
