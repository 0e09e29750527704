package dev.interlace.server.group;

import com.google.common.net.HostAndPort;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import dev.interlace.server.members.FromLeader;
import dev.interlace.server.members.FromMember;
import dev.interlace.server.members.GetStatusRequest;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.storage.StoreSettings;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.apache.ratis.grpc.GrpcUtil;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.netty.NettyChannelBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The methods of {@code MemberService}. It shares the group's port with Ratis, so that only members can reach it. That
 * port has Ratis's own copy of gRPC, for which no stubs are generated.
 */
final class MemberCalls {
    static final String SERVICE = "interlace.members.v1.MemberService";

    static final MethodDescriptor<GetStatusRequest, MemberStatus> GET_STATUS = method(
            "GetStatus",
            MethodDescriptor.MethodType.UNARY,
            GetStatusRequest.getDefaultInstance(),
            MemberStatus.getDefaultInstance());

    static final MethodDescriptor<FromLeader, FromMember> LINK = method(
            "Link",
            MethodDescriptor.MethodType.BIDI_STREAMING,
            FromLeader.getDefaultInstance(),
            FromMember.getDefaultInstance());

    private MemberCalls() {}

    /** Its callbacks do not run on the network's threads, where thousands of resumed trips would hold up Raft. */
    static ManagedChannel channel(String address, StoreSettings.@Nullable Tls tls) {
        HostAndPort parts = HostAndPort.fromString(address);
        NettyChannelBuilder builder = NettyChannelBuilder.forAddress(parts.getHost(), parts.getPort())
                // As Ratis does: a proxy for the web is no way to a member.
                .proxyDetector(target -> null)
                .disableRetry();
        return (tls == null
                        ? builder.usePlaintext()
                        : builder.sslContext(GrpcUtil.buildSslContextForClient(tls.config())))
                .build();
    }

    private static <Q extends MessageLite, A extends MessageLite> MethodDescriptor<Q, A> method(
            String name, MethodDescriptor.MethodType type, Q request, A answer) {
        return MethodDescriptor.newBuilder(marshaller(request), marshaller(answer))
                .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, name))
                .setType(type)
                .build();
    }

    private static <T extends MessageLite> MethodDescriptor.Marshaller<T> marshaller(T kind) {
        return new MethodDescriptor.Marshaller<>() {
            @Override
            public InputStream stream(T message) {
                return new ByteArrayInputStream(message.toByteArray());
            }

            @Override
            @SuppressWarnings("unchecked") // A message's parser makes its own kind.
            public T parse(InputStream in) {
                try {
                    return (T) kind.getParserForType().parseFrom(in);
                } catch (InvalidProtocolBufferException e) {
                    throw Status.INTERNAL.withCause(e).asRuntimeException();
                }
            }
        };
    }
}
